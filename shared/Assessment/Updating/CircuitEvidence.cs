using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.GammaProcess.Learning;

namespace RbiPlatform.Assessment.Updating;

/// <summary>What a model is given: a circuit as it stood on the as-of date.</summary>
internal sealed class CircuitEvidence
{
    /// <summary>For a circuit in which no component has an estimate.</summary>
    public const double DefaultRateMmPerYear = 0.1;

    private readonly double usualEstimate;

    public CircuitEvidence(CircuitHistory circuit, DateOnly asOf)
    {
        Id = circuit.Id;
        Settings = circuit.Settings;
        AsOf = asOf;
        Components = [.. circuit.Components.Select(component => ComponentLife.On(asOf, component))];
        var estimates = Components
            .Select(life => life.Details.RateEstimateMmPerYear)
            .OfType<double>()
            .Where(rate => rate > 0)
            .Order()
            .ToList();
        usualEstimate = estimates.Count > 0 ? estimates[estimates.Count / 2] : DefaultRateMmPerYear;
        Series =
        [
            .. Components.SelectMany(life => life.Walls.Select(wall => ToSeries(wall, RateEstimate(life.Details)))),
        ];
        OffsetSurveys =
        [
            .. SurveyOffsets
                .Find(Series)
                .OrderBy(s => s.Day)
                .Select(s => new OffsetSurvey(DateOnly.FromDayNumber(s.Day), s.OffsetMm, s.Readings)),
        ];
    }

    public string Id { get; }

    public CircuitSettings Settings { get; }

    public DateOnly AsOf { get; }

    public IReadOnlyList<ComponentLife> Components { get; }

    /// <summary>Every wall of every component, as plain numbers.</summary>
    public IReadOnlyList<WallSeries> Series { get; }

    /// <summary>Surveys that look miscalibrated. Parameters must not be learned from them.</summary>
    public IReadOnlyList<OffsetSurvey> OffsetSurveys { get; }

    /// <summary>The register's estimate, or else the median of the circuit's, or else the default. Always above zero.</summary>
    public double RateEstimate(ComponentDetails details) =>
        details.RateEstimateMmPerYear is { } rate ? Math.Max(rate, 1e-3) : usualEstimate;

    private static WallSeries ToSeries(WallLife wall, double estimate)
    {
        var origin = wall.HasStart
            ? wall.Installed.GetValueOrDefault()
            : wall.Readings.Select(r => r.Reading.Date).FirstOrDefault();
        return new WallSeries(
            wall.HasStart ? wall.NominalMm : null,
            estimate,
            [
                .. wall.Readings.Select(r => new SeriesReading(
                    r.Reading.Date.DayNumber,
                    Years.Between(origin, r.Reading.Date),
                    r.Reading.ThicknessMm,
                    r.Reading.SdMm
                )),
            ]
        );
    }
}

/// <summary>What a model gives back.</summary>
/// <param name="Components">In the order of <see cref="CircuitEvidence.Components"/>.</param>
internal sealed record CircuitFit(CircuitSummary Summary, IReadOnlyList<ComponentFit> Components);

/// <param name="Readings">Those that are not excluded, of every wall.</param>
internal sealed record ComponentFit(
    WallBelief? Belief,
    IReadOnlyList<ScoredReading> Readings,
    IReadOnlyList<string> Notes
);
