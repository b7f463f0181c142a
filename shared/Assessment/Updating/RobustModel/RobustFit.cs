using RbiPlatform.Assessment.Histories;
using RbiPlatform.Models.GammaProcess;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating.RobustModel;

/// <summary>The robust model of a circuit, fitted to its evidence.</summary>
internal sealed record RobustFit(
    CircuitEvidence Evidence,
    RobustCircuit Model,
    IReadOnlyList<RobustComponent> Components
)
{
    public static RobustFit Of(CircuitEvidence evidence)
    {
        var methods = new MeasuringMethods(evidence);
        var surveys = evidence.Components.Select(life => KnownWalls(life, methods)).ToList();
        var places = evidence.Components.Zip(surveys, ToPlace).ToList();
        var model = new RobustCircuit(places, Given(evidence, methods));
        var components = InParallel.Map([.. Enumerable.Range(0, places.Count)], place => new RobustComponent(
            evidence,
            evidence.Components[place],
            surveys[place],
            model.Follow(place)
        ));
        return new RobustFit(evidence, model, components);
    }

    public CircuitFit ToCircuitFit() => new(RobustSummary.Of(this), [.. Components.Select(component => component.Fit)]);

    /// <summary>A wall that was never read and has no known start says nothing.</summary>
    private static WallSurveys[] KnownWalls(ComponentLife life, MeasuringMethods methods) =>
        [
            .. life
                .Walls.Where(wall => wall.HasStart || wall.Readings.Count > 0)
                .Select(wall => WallSurveys.Of(wall, methods)),
        ];

    private static PlaceRecord ToPlace(ComponentLife life, WallSurveys[] walls)
    {
        var estimate = life.Details.RateEstimateMmPerYear is { } rate ? Math.Max(rate, 1e-3) : (double?)null;
        return new PlaceRecord(estimate, Array.ConvertAll(walls, wall => wall.ToRecord()));
    }

    /// <summary>The robust model has the gamma process's moments, so it takes the same settings.</summary>
    private static RobustParameters Given(CircuitEvidence evidence, MeasuringMethods methods)
    {
        var gamma = evidence.Settings.Gamma;

        // A change that has not yet come is ignored: counting today at a future pace would misplace today's wall.
        var isFuture = gamma.RateChangeDate > evidence.AsOf;
        return new RobustParameters(methods.All)
        {
            Cov = gamma.Cov,
            RateDrift = gamma.RateDrift,
            RateScale = gamma.PriorScale,
            RateLogSd = gamma.PriorShape is { } shape ? new RatePrior(shape, 1).LogSd : null,
            StartOffsetMm = gamma.InitialOffsetMm,
            StartSdMm = gamma.InitialSdMm,
            SurveySdMm = gamma.SurveySdMm ?? 0,
            ChangeDay = isFuture ? null : gamma.RateChangeDate?.DayNumber,
            ChangeFactor = isFuture ? null : gamma.RateChangeFactor,
        };
    }
}
