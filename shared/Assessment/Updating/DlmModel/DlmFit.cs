using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Correlated.Learning;

namespace RbiPlatform.Assessment.Updating.DlmModel;

/// <summary>The correlated model of one circuit, with its parameters learned and its readings taken in.</summary>
/// <param name="Learned">The settings that were left out.</param>
/// <param name="LevelVariance">Null unless the settings ask for variance learning.</param>
internal sealed record DlmFit(
    DlmEvidence Evidence,
    WallUpdate Update,
    IReadOnlyList<string> Learned,
    LevelVariance? LevelVariance
)
{
    /// <summary>The gamma model's default too.</summary>
    private const double DefaultErrorSdMm = 0.15;

    /// <summary>A new wall has a standard deviation of 0.4 mm, as in the gamma model.</summary>
    private const double DefaultInitialLevelVariance = 0.16;

    /// <summary>The variance of a new wall's rate, as a share of the usual rate's square.</summary>
    private const double InitialRateShare = 0.5;

    /// <summary>
    /// The same for a year's random change in the wall, whose standard deviation is then half a year's loss.
    /// </summary>
    private const double LevelDriftShare = 0.25;

    /// <summary>
    /// The same for a year's random change in the rate, whose standard deviation is then a tenth of it.
    /// </summary>
    private const double RateDriftShare = 0.01;

    /// <summary>In mm a year. A slower circuit would otherwise start with next to no doubt.</summary>
    private const double LeastUsualRate = 0.03;

    private Dictionary<string, ComponentLife>? originals;

    public WallModel Model => Update.Posterior.Model;

    public CircuitSettings Settings => Evidence.Circuit.Settings;

    /// <summary>The locations that are in service.</summary>
    public int[] InService =>
        [.. Enumerable.Range(0, Evidence.Members.Count).Where(location => !Evidence.Members[location].Retired)];

    /// <summary>What kept untidy readings from the model, if anything did.</summary>
    public Screening? Screening { get; private init; }

    /// <summary>
    /// A component in service as the register has it, even where a stand-in took its place in the model.
    /// </summary>
    public ComponentLife Member(int location)
    {
        var life = Evidence.Members[location];
        return originals?[life.Details.Id] ?? life;
    }

    public static DlmFit Of(Screening screening) =>
        Of(screening.Ordinary, restartsAtSurprises: false) with
        {
            Screening = screening,
            originals = screening.Original.Components.ToDictionary(life => life.Details.Id),
        };

    /// <param name="restartsAtSurprises">Only model version 1 did.</param>
    public static DlmFit Of(CircuitEvidence circuit, bool restartsAtSurprises)
    {
        var evidence = new DlmEvidence(circuit);
        var dlm = circuit.Settings.Dlm;
        var columns = evidence.Members.SelectMany(life => life.Details.Attributes?.Keys ?? []).Distinct();
        var kernel = dlm.Kernel ?? KernelChoice.Default(evidence.Layout, columns);
        FreeParameter[] free = [.. LeftOut(circuit.Settings, kernel)];
        var offsetDays = circuit.OffsetSurveys.Select(survey => survey.Date).ToHashSet();
        Observation[] trusted =
        [
            .. evidence.Readings.Where(reading => !offsetDays.Contains(DlmEvidence.Date(reading.Time))),
        ];
        var parameters = ParameterLearning.Learn(
            evidence.Layout,
            evidence.Locations,
            trusted,
            Start(evidence, kernel),
            free
        );

        var model = new WallModel(evidence.Layout, evidence.Locations, parameters);
        var update = WallUpdate.Of(model, evidence.Readings, restartsAtSurprises);
        var adjusted = VarianceLearningOf(update, dlm)?.Adjust();
        if (adjusted is { Mean: var mean })
        {
            update = WallUpdate.Of(
                model.With(parameters with { LevelVariancePerYear = mean }),
                evidence.Readings,
                restartsAtSurprises
            );
        }

        return new DlmFit(
            evidence,
            update,
            [.. free.Select(one => one == FreeParameter.MeasurementSd ? one.Name : $"dlm.{one.Name}")],
            adjusted
        );
    }

    public static VarianceLearning? VarianceLearningOf(WallUpdate update, DlmSettings settings) =>
        settings.VarianceLearning is { } prior
            ? new VarianceLearning(update.Posterior.Model, update.Ordinary, prior.Variance, prior.Covariance)
            : null;

    /// <summary>What is given, and for the rest, defaults in proportion to the circuit's usual rate.</summary>
    private static WallParameters Start(DlmEvidence evidence, IReadOnlyList<DlmKernelTerm> kernel)
    {
        var settings = evidence.Circuit.Settings;
        var dlm = evidence.Circuit.Settings.Dlm;
        var squaredRate = Math.Pow(Math.Max(LeastUsualRate, evidence.Circuit.UsualRate), 2);
        return new WallParameters
        {
            MeasurementSdMm = settings.MeasurementSdMm ?? DefaultErrorSdMm,
            InitialLevelVariance = dlm.InitialLevelVariance ?? DefaultInitialLevelVariance,
            InitialRateVariance = dlm.InitialRateVariance ?? InitialRateShare * squaredRate,
            LevelVariancePerYear = dlm.LevelVariancePerYear ?? LevelDriftShare * squaredRate,
            RateVariancePerYear = dlm.RateVariancePerYear ?? RateDriftShare * squaredRate,
            Kernel = KernelChoice.Start(kernel, evidence.Layout),
            ErrorKernel = KernelChoice.Start(dlm.ErrorKernel, evidence.Layout),
            Interventions =
            [
                .. dlm.Interventions.Select(change => new Intervention(
                    DlmEvidence.Time(change.Date!.Value),
                    change.RateChangeMmPerYear,
                    change.RateVariance,
                    change.LevelVariance
                )),
            ],
        };
    }

    private static IEnumerable<FreeParameter> LeftOut(CircuitSettings settings, IReadOnlyList<DlmKernelTerm> kernel)
    {
        var dlm = settings.Dlm;
        (FreeParameter Parameter, bool IsFree)[] all =
        [
            (FreeParameter.MeasurementSd, settings.MeasurementSdMm is null),
            (FreeParameter.InitialLevelVariance, dlm.InitialLevelVariance is null),
            (FreeParameter.InitialRateVariance, dlm.InitialRateVariance is null),
            // Variance learning adjusts this one, and must not be given a prior that the same readings have already shaped.
            (FreeParameter.LevelVariancePerYear, dlm is { LevelVariancePerYear: null, VarianceLearning: null }),
            (FreeParameter.RateVariancePerYear, dlm.RateVariancePerYear is null),
            .. kernel.Select((term, index) => (FreeParameter.Weight(index), term.Weight is null)),
            .. kernel.Select(
                (term, index) => (FreeParameter.Decay(index), term is { Coordinate: not null, Decay: null })
            ),
        ];
        return all.Where(one => one.IsFree).Select(one => one.Parameter);
    }
}
