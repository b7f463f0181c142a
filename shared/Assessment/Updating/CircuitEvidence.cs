using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;
using RbiPlatform.Models.Exposure;
using RbiPlatform.Models.GammaProcess.Learning;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating;

/// <summary>What a model is given: a circuit as it stood on the as-of date.</summary>
internal sealed record CircuitEvidence(
    string Id,
    CircuitSettings Settings,
    DateOnly AsOf,
    IReadOnlyList<ComponentLife> Components
)
{
    /// <summary>For a circuit whose readings show no rate yet.</summary>
    public const double DefaultRateMmPerYear = RobustParameters.DefaultRate;

    /// <summary>In mm a year. A register may estimate no loss, but the priors are multiples of the estimate.</summary>
    public const double LeastEstimate = 1e-3;

    /// <summary>With fewer, a note warns that the learned parameters stay near their defaults.</summary>
    public const int FewReadings = 20;

    /// <summary>The median of fewer could be one wrong wall.</summary>
    private const int FewestRates = 3;

    /// <summary>In mm a year, for walls that show no loss or seem to grow.</summary>
    private const double LeastObservedRate = 0.01;

    public CircuitEvidence(CircuitHistory circuit, DateOnly asOf)
        : this(circuit.Id, circuit.Settings, asOf, LivesOf(circuit.On(asOf), asOf)) => Rules = circuit.Rules;

    public EvidenceRules Rules { get; init; } = EvidenceRules.Current;

    /// <summary>For each component, the time that it gains on the calendar. Null where none does.</summary>
    public IReadOnlyList<ExtraTime>? Extra { get; init; }

    /// <summary>The prior rate of components that have no estimate.</summary>
    public double UsualRate { get; init; } = DefaultRateMmPerYear;

    /// <summary>Surveys that look miscalibrated. Parameters must not be learned from them.</summary>
    public IReadOnlyList<OffsetSurvey> OffsetSurveys { get; init; } = [];

    /// <summary>The register's estimate, or else the usual rate. Always above zero.</summary>
    public double RateEstimate(ComponentDetails details) =>
        details.RateEstimateMmPerYear is { } rate ? Math.Max(rate, LeastEstimate) : UsualRate;

    /// <summary>Every wall of every component, as plain numbers.</summary>
    public WallSeries[] Series() =>
        [.. Components.SelectMany(life => life.Walls.Select(wall => ToSeries(wall, RateEstimate(life.Details))))];

    /// <summary>The median of the walls' average rates, or the default if too few walls show one.</summary>
    public double MedianObservedRate()
    {
        double[] observed = [.. Components.SelectMany(life => life.Walls).Select(AverageRate).OfType<double>().Order()];
        return observed.Length >= FewestRates
            ? Math.Max(LeastObservedRate, observed[observed.Length / 2])
            : DefaultRateMmPerYear;
    }

    private static ComponentLife[] LivesOf(CircuitHistory circuit, DateOnly asOf)
    {
        // A life is the same on every day after its last record, so a memo can keep it overnight.
        var day = circuit.Memo is not null && circuit.LastDay() <= asOf ? DateOnly.MaxValue : asOf;
        var lives = Memo.Map(
            circuit.Memo,
            "lives",
            [.. circuit.Components.Select(component => (component, day))],
            one => ComponentLife.On(one.day, one.component, circuit.Rules)
        );
        return circuit.Rules.Together(lives, circuit.Memo);
    }

    private static double? AverageRate(WallLife wall)
    {
        if (wall.Readings is not [.., { Reading: var last }])
        {
            return null;
        }

        var first = wall.Readings[0].Reading;
        var years = Years.Between(wall.HasStart ? wall.Installed!.Value : first.Date, last.Date);
        var startMm = wall.HasStart ? wall.NominalMm!.Value : first.ThicknessMm;
        return years >= 0.5 ? (startMm - last.ThicknessMm) / years : null;
    }

    private static WallSeries ToSeries(WallLife wall, double estimate)
    {
        SeriesReading InSeries(Reading reading) =>
            new(reading.Date.DayNumber, Years.Between(wall.Origin, reading.Date), reading.ThicknessMm, reading.SdMm);

        return new WallSeries(
            wall.HasStart ? wall.NominalMm : null,
            estimate,
            [.. wall.Readings.Select(recorded => InSeries(recorded.Reading))]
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
)
{
    public const string UnknownWall =
        "The wall is unknown. Give a reading, or the nominal wall and the installation date.";
    public const string FirstIsBaseline =
        "The first reading is the baseline, for want of a nominal wall and an installation date before it.";
    public const string NeverRead =
        "This wall has no readings. The forecast rests on its nominal thickness and on the rest of the circuit.";

    public Explanations? Explanations { get; init; }
}
