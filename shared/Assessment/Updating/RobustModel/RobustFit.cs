using RbiPlatform.Assessment.Histories;
using RbiPlatform.Models;
using RbiPlatform.Models.Exposure;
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
        var (model, places) = Learn(evidence, null);
        var components = InParallel.Map([.. Enumerable.Range(0, places.Length)], place => new RobustComponent(
            evidence,
            evidence.Components[place],
            places[place].Walls,
            model.BasisOf(place)
        ));
        return new RobustFit(evidence, model, components);
    }

    public CircuitFit ToCircuitFit() =>
        new(
            RobustSummary.Of(Evidence, Model, Components.Sum(component => component.Fit.Readings.Count)),
            [.. Components.Select(component => component.Fit)]
        );

    /// <summary>
    /// The results alone. With a memo, a wall is followed again only if its readings or what it borrows have changed.
    /// </summary>
    public static CircuitFit Update(CircuitEvidence evidence, Memo? memo) =>
        Fit(evidence, memo, wall => new RobustComponent(evidence, wall.Life, wall.Place.Walls, wall.Basis).Fit);

    /// <summary>Fills a memo as <see cref="Update"/> would, but takes the walls' fits as given.</summary>
    /// <param name="fits">What this same evidence gave before, by component.</param>
    public static CircuitFit Recall(CircuitEvidence evidence, Memo? memo, Dictionary<string, ComponentFit> fits) =>
        Fit(evidence, memo, wall => fits[wall.Life.Details.Id]);

    private static CircuitFit Fit(CircuitEvidence evidence, Memo? memo, Func<WallInput, ComponentFit> follow)
    {
        var (model, places) = Learn(evidence, memo);
        var month = Explainer.MonthOf(evidence.AsOf);
        var inputs = places
            .Select((place, index) => new WallInput(evidence.Components[index], place, model.BasisOf(index), month))
            .ToArray();
        var step = Memo.Step<WallInput, ComponentFit>(memo, "fits", places.Length);
        var fits = step.RecallAll(inputs, changed => InParallel.Map(changed, follow));
        return new CircuitFit(RobustSummary.Of(evidence, model, fits.Sum(fit => fit.Readings.Count)), fits);
    }

    /// <summary>Null if no survey spans an excursion.</summary>
    public static ResponseBelief? LearnResponse(CircuitEvidence evidence, Memo? memo)
    {
        var (given, places) = Gather(evidence, memo);
        return ResponseLearning.Learn(Array.ConvertAll(places, place => place.Record), given, memo);
    }

    private static (RobustCircuit Model, SurveyedPlace[] Places) Learn(CircuitEvidence evidence, Memo? memo)
    {
        var (given, places) = Gather(evidence, memo);
        return (new RobustCircuit(Array.ConvertAll(places, place => place.Record), given, memo), places);
    }

    private static (RobustParameters Given, SurveyedPlace[] Places) Gather(CircuitEvidence evidence, Memo? memo)
    {
        // The same objects as last time, where nothing in them has changed, so that comparing them costs nothing.
        var counted = new MeasuringMethods(evidence, memo);
        var methods = Memo.Step<Listed<(string, int, MeasuringMethod)>, MeasuringMethods>(memo, "methods", 1)
            .Recall(0, counted.Sorting(), _ => counted);
        var given = Memo.Step<RobustParameters, RobustParameters>(memo, "given", 1)
            .Recall(0, Given(evidence, methods), same => same);

        var inputs = evidence.Components.Select((life, place) => (life, methods, extra: evidence.Extra?[place]));
        return (given, Memo.Map(memo, "surveys", [.. inputs], one => Survey(one.life, one.methods, one.extra)));
    }

    private static SurveyedPlace Survey(ComponentLife life, MeasuringMethods methods, ExtraTime? extra)
    {
        var walls = KnownWalls(life, methods);
        return new SurveyedPlace(walls, ToPlace(life, walls, extra));
    }

    /// <summary>A wall that was never read and has no known start says nothing.</summary>
    private static WallSurveys[] KnownWalls(ComponentLife life, MeasuringMethods methods) =>
        [
            .. life
                .Walls.Where(wall => wall.HasStart || wall.Readings.Count > 0)
                .Select(wall => WallSurveys.Of(wall, methods)),
        ];

    private static PlaceRecord ToPlace(ComponentLife life, WallSurveys[] walls, ExtraTime? extra)
    {
        var estimate = life.Details.RateEstimateMmPerYear is { } rate
            ? Math.Max(rate, CircuitEvidence.LeastEstimate)
            : (double?)null;
        return new PlaceRecord(estimate, Array.ConvertAll(walls, wall => wall.ToRecord() with { Extra = extra }));
    }

    /// <summary>The robust model has the gamma process's moments, so it takes the same settings.</summary>
    private static RobustParameters Given(CircuitEvidence evidence, MeasuringMethods methods)
    {
        var gamma = evidence.Settings.Gamma;

        // A change that has not yet come is left to the forecast: counting today at a future pace would misplace today's wall.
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
            TrustsThinStart = evidence.Rules.TrustsThinStart,
            MaySpeedUp =
                evidence.Rules.LearnsSpeedUp && gamma.RateChangeFactor != 1 && !evidence.Settings.IsGivenInFull(),
        };
    }

    private sealed record SurveyedPlace(WallSurveys[] Walls, PlaceRecord Record);

    /// <summary>All that one wall's fit depends on.</summary>
    private readonly record struct WallInput(ComponentLife Life, SurveyedPlace Place, PlaceBasis Basis, DateOnly Month);
}
