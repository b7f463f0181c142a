using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Futures;

/// <summary>What an outlook needs of one wall. Times are years from the as-of date.</summary>
internal sealed class WallFuture
{
    public const double UsualReadingCost = 500;
    public const double UsualRenewalCost = 10_000;

    /// <summary>A policy looks this far beyond the outlook's end when it sets an interval.</summary>
    private static readonly double[] YearsBeyond = [4, 10, 25];

    private readonly double[] times;
    private readonly double[] minimumScores;
    private readonly double[] leakScores;
    private readonly double marginMm;
    private readonly double newMarginMm;
    private readonly double rate;

    private WallFuture(
        ComponentPosterior wall,
        ComponentAssessment figures,
        WallLimits limits,
        CircuitSettings settings,
        int years
    )
    {
        var (forecast, asOf, row) = (wall.Belief!.Forecast(), figures.AsOf, wall.Details);
        times =
        [
            .. Enumerable.Range(0, years + 1).Select(year => (double)year),
            .. YearsBeyond.Select(more => years + more),
        ];
        var start = Math.Max(0, Years.Between(forecast.Since, asOf));

        // A wall that has read below its minimum is below it, whatever the model makes of that reading.
        var isBelow = figures.Flags.Contains(ComponentFlags.BelowMinimum);
        var toMinimum = Scores(forecast.FailureProbability(limits.Failure!.Value), start);
        minimumScores = isBelow ? Array.ConvertAll(times, _ => double.PositiveInfinity) : toMinimum;
        leakScores = limits.Burst is { } burst ? Scores(forecast.FailureProbability(burst), start) : toMinimum;
        marginMm = figures.ThicknessMm!.Mean - limits.CodeMm!.Value;
        newMarginMm = Math.Max(
            marginMm,
            (wall.NominalMm ?? wall.OfPresentWall().Max(reading => (double?)reading.ThicknessMm) ?? 0)
                - limits.CodeMm.Value
        );
        rate = Math.Max(0, figures.RateMmPerYear!.Mean);

        LongestYears = CodeChecks.Maximum(row, settings).Years;
        FirstByPlan = Math.Max(0, Years.Between(asOf, figures.NextInspection!.Date));
        var lastSeen = figures.LastReading?.Date ?? wall.Installed ?? asOf;
        FirstByCode = Math.Max(0, Years.Between(asOf, figures.Code.DueDate ?? Years.After(lastSeen, LongestYears)));
        LimitScore = Normal.InvCDF(0, 1, figures.Risk!.ProbabilityLimit);
        LeakCost = figures.Risk.Consequence;
        var (reading, renewal) = (
            row.InspectionCost ?? settings.Costs.Inspection,
            row.ReplacementCost ?? settings.Costs.Replacement
        );
        (ReadingCost, RenewalCost) = (reading ?? UsualReadingCost, renewal ?? UsualRenewalCost);
        LacksCosts = reading is null || renewal is null;
        LacksBurst = limits.Burst is null;
    }

    public double LongestYears { get; }
    public double FirstByPlan { get; }
    public double FirstByCode { get; }

    /// <summary>Its probability limit, in standard deviations.</summary>
    public double LimitScore { get; }

    public double LeakCost { get; }
    public double ReadingCost { get; }
    public double RenewalCost { get; }
    public bool LacksCosts { get; }
    public bool LacksBurst { get; }

    /// <summary>Null for a wall without a forecast or a minimum.</summary>
    public static WallFuture? Of(
        ComponentPosterior wall,
        ComponentAssessment figures,
        CircuitSettings settings,
        int years
    ) =>
        figures is { ThicknessMm: not null, Risk: not null, MinimumMm: not null }
            ? new WallFuture(wall, figures, WallLimits.For(wall, settings), settings, years)
            : null;

    /// <summary>The wall's life in one draw. The lower the score, the shorter it is. A time beyond all reach is infinite.</summary>
    public WallLife LifeAt(double score)
    {
        var toMinimum = TimeOf(minimumScores, score);
        var ownRate = marginMm > 0 && toMinimum >= 1 ? marginMm / toMinimum : rate;
        return new WallLife(
            toMinimum,
            Math.Max(toMinimum, TimeOf(leakScores, score)),
            Math.Max(1, newMarginMm / ownRate is var years and > 0 ? years : 0)
        );
    }

    private double[] Scores(Func<double, double> chance, double start)
    {
        const double Tiny = 1e-9;
        var scores = new double[times.Length];

        // Most walls are far from their limit, and one look at the last day shows it.
        var isFar = chance(start + times[^1]) < Tiny;
        for (var index = 0; index < times.Length; index++)
        {
            var score = Normal.InvCDF(0, 1, Math.Clamp(isFar ? 0 : chance(start + times[index]), Tiny, 1 - Tiny));
            scores[index] = index == 0 ? score : Math.Max(score, scores[index - 1]);
        }

        return scores;
    }

    private double TimeOf(double[] scores, double score)
    {
        if (score > scores[^1])
        {
            return double.PositiveInfinity;
        }

        var next = 0;
        while (scores[next] < score)
        {
            next++;
        }

        return next == 0
            ? 0
            : double.Lerp(times[next - 1], times[next], (score - scores[next - 1]) / (scores[next] - scores[next - 1]));
    }
}

/// <param name="WhenNew">The years that a new wall in its place takes to reach the minimum.</param>
internal readonly record struct WallLife(double ToMinimum, double ToLeak, double WhenNew)
{
    /// <summary>The life of the wall that is put in at a time.</summary>
    public WallLife RenewedAt(double time) =>
        this with
        {
            ToMinimum = time + WhenNew,
            ToLeak = time + WhenNew + (double.IsFinite(ToLeak) ? ToLeak - ToMinimum : double.PositiveInfinity),
        };
}
