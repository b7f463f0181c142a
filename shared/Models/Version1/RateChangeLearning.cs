using RbiPlatform.Models.GammaProcess;
using RbiPlatform.Models.GammaProcess.Learning;

namespace RbiPlatform.Models.Version1;

/// <summary>
/// Looks for a day from which a whole circuit corrodes faster. Without this, each wall would find out for itself at its next
/// reading, which may be years after its neighbours gave the warning. A slowing is never assumed.
/// </summary>
internal static class RateChangeLearning
{
    /// <summary>The gain in log likelihood at which a change is believed. Half of it at a first look earns a closer one.</summary>
    private const double Convincing = 2;

    /// <summary>A shift of this size in all the readings of a day is put down to the gauge.</summary>
    private const double SurveyShiftSdMm = 0.25;

    private const double CalmCov = 0.3,
        CalmDrift = 0.05;
    private const int FewestWalls = 3;

    private static readonly double[] YearsAgo = [1, 2, 3, 4.5, 6, 8, 11, 15, 20];
    private static readonly double[] Factors = [1.7, 2.3, 3, 4.5];

    /// <summary>Enough to see whether there is anything to look for, which in most circuits there is not.</summary>
    private static readonly double[] RoughFactors = [1.7, 3];

    /// <param name="day">The day of the change, if it is known. Its factor is then taken on slight evidence.</param>
    /// <returns>The parameters are those of the time before the change.</returns>
    public static (CircuitParameters Parameters, RateChange Change) Learn(
        IReadOnlyList<WallSeries> circuit,
        GivenParameters given,
        int? day
    )
    {
        var steady = CircuitLearning.Learn(circuit, given);
        var sample = CircuitLearning.Sample(circuit);
        if (sample.Count < FewestWalls)
        {
            return (steady, RateChange.None);
        }

        var first = sample.Min(series => series.Readings[0].Day);
        var last = sample.Max(series => series.Readings[^1].Day);
        var candidateDays = YearsAgo.Select(years => last - (int)(JulianYear.Days * years));
        int[] days = day is { } known ? [known] : [.. candidateDays.Where(candidate => candidate >= first)];
        (RateChange Change, double Gain) Best(double[] factors, CircuitParameters parameters, CircuitParameters rival)
        {
            var unchanged = Misfit(sample, rival, RateChange.None);
            return days.SelectMany(_ => factors, (from, factor) => new RateChange(from, factor))
                .Select(change => (change, Gain: Gain(unchanged, Misfit(sample, parameters, change))))
                .DefaultIfEmpty()
                .MaxBy(one => one.Gain);
        }

        // The steady fit has explained any quickening away as a wilder process, so the first look is taken with a calm one.
        var calm = given.Over(
            steady with
            {
                Cov = Math.Min(steady.Cov, CalmCov),
                RateDrift = Math.Min(steady.RateDrift, CalmDrift),
            }
        );
        var rough = Best(RoughFactors, calm, calm);
        var needed = day is null ? Convincing : Convincing / 4;
        if (rough.Gain < needed / 2)
        {
            return (steady, RateChange.None);
        }

        // Each factor needs parameters of its own, or those learned with too small a factor would keep making up for it.
        var best = (Parameters: steady, Change: RateChange.None, Gain: double.NegativeInfinity);
        foreach (var factor in Factors)
        {
            var tried = (best.Change == RateChange.None ? rough.Change : best.Change) with { Factor = factor };
            var before = CircuitLearning.Learn([.. circuit.Select(tried.AtOldPace)], given);
            var (change, gain) = Best([factor], before, steady);
            if (gain <= best.Gain)
            {
                break;
            }

            best = (before, change, gain);
        }

        return best.Gain < needed ? (steady, RateChange.None) : (best.Parameters, best.Change);
    }

    /// <summary>The wall that gains most is left out, because one pit is not a change in the circuit.</summary>
    private static double Gain((double[] Walls, double Surveys) unchanged, (double[] Walls, double Surveys) changed)
    {
        double[] gains = [.. unchanged.Walls.Zip(changed.Walls, (without, with) => without - with)];
        return gains.Sum() - Math.Max(0, gains.Max()) + unchanged.Surveys - changed.Surveys;
    }

    /// <summary>The negative log likelihood of each wall, and what integrating out a shift for each survey adds to their sum.</summary>
    private static (double[] Walls, double Surveys) Misfit(
        List<WallSeries> sample,
        CircuitParameters p,
        RateChange change
    )
    {
        var likelihood = new CircuitLikelihood(
            p.MeasurementSdMm,
            p.Cov,
            new RatePrior(p.PriorShape, 1).LogSd / CircuitLearning.SlowSide,
            p.PriorScale,
            p.InitialOffsetMm,
            p.InitialSdMm,
            p.RateDrift
        );
        var surveys = new Dictionary<int, (double Pull, double Precision)>();
        double[] walls = [.. sample.Select(series => likelihood.NegativeLog(change.AtOldPace(series), surveys))];
        var variance = SurveyShiftSdMm * SurveyShiftSdMm;
        return (
            walls,
            surveys.Values.Sum(day =>
                Math.Log(1 + variance * day.Precision) - day.Pull * day.Pull / (day.Precision + 1 / variance)
            ) / 2
        );
    }
}
