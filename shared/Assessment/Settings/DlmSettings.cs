using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Settings;

/// <summary>The correlated model's parameters, in mm and years. One that is null is learned.</summary>
internal sealed record DlmSettings
{
    private const int MostTerms = 16;

    public double? InitialLevelVariance { get; init; }

    public double? InitialRateVariance { get; init; }

    public double? LevelVariancePerYear { get; init; }

    public double? RateVariancePerYear { get; init; }

    public IReadOnlyList<DlmKernelTerm>? Kernel { get; init; }

    /// <summary>The correlation between the errors of one day's readings. Its weights are shares of the error's variance.</summary>
    public IReadOnlyList<DlmKernelTerm> ErrorKernel { get; init; } = [];

    public VarianceLearningSettings? VarianceLearning { get; init; }

    public IReadOnlyList<InterventionSettings> Interventions { get; init; } = [];

    public bool IsGivenInFull() =>
        this
            is {
                InitialLevelVariance: not null,
                InitialRateVariance: not null,
                LevelVariancePerYear: not null,
                RateVariancePerYear: not null
            }
        && Kernel is not null
        && Kernel.All(term => term is { Weight: not null } and ({ Coordinate: null } or { Decay: not null }));

    public void Validate(SettingsCheck check)
    {
        check.Within(InitialLevelVariance, 0, 1e4, "dlm.initialLevelVariance");
        check.Within(InitialRateVariance, 0, 1e4, "dlm.initialRateVariance");
        check.Within(LevelVariancePerYear, 0, 1e4, "dlm.levelVariancePerYear");
        check.Within(RateVariancePerYear, 0, 1e4, "dlm.rateVariancePerYear");
        ValidateTerms(check, Kernel ?? [], "dlm.kernel");
        check.That(
            Kernel is null || Kernel.Any(term => term.Weight is null or > 0),
            "dlm.kernel",
            "have a term with a weight above 0, or be left out"
        );
        ValidateTerms(check, ErrorKernel, "dlm.errorKernel");
        check.That(
            ErrorKernel.All(term => term is { Weight: > 0 } and ({ Coordinate: null } or { Decay: not null }))
                && ErrorKernel.Sum(term => term.Weight) < 1,
            "dlm.errorKernel",
            "give each term a weight, and a decay if it has a coordinate. The weights are shares of the error's variance, and add up to less than 1"
        );
        check.That(
            VarianceLearning is null or { Covariance: > 0, Variance: <= 1e8 }
                && !(VarianceLearning?.Variance < VarianceLearning?.Covariance),
            "dlm.varianceLearning",
            "have a covariance above 0 and a variance that is at least as large"
        );
        check.That(
            VarianceLearning is null || LevelVariancePerYear is not 0,
            "dlm.levelVariancePerYear",
            "be above 0 for variance learning, which takes it as the prior mean"
        );
        foreach (var change in Interventions)
        {
            check.That(change?.Date is not null, "dlm.interventions", "give a date for each");
            check.Within(change!.RateChangeMmPerYear, -100, 100, "dlm.interventions.rateChangeMmPerYear");
            check.Within(change.RateVariance, 0, 1e4, "dlm.interventions.rateVariance");
            check.Within(change.LevelVariance, 0, 1e4, "dlm.interventions.levelVariance");
        }
    }

    private static void ValidateTerms(SettingsCheck check, IReadOnlyList<DlmKernelTerm> terms, string key)
    {
        check.That(
            terms.Count <= MostTerms && terms.All(term => term is not null),
            key,
            $"be a list of at most {MostTerms} terms, each in braces"
        );
        foreach (var (index, term) in terms.Index())
        {
            var fault = KernelChoice.ToTerm(term, weight: 1, decay: 1).Fault();
            check.That(fault is null, key, $"be a valid covariance, but term {index + 1} is not: {fault}");
            check.Within(term.Weight, 0, 1e6, $"{key}.weight");
        }
    }
}

/// <summary>The prior variance of one component's level variance, and its covariance between components.</summary>
internal sealed record VarianceLearningSettings
{
    public double Variance { get; init; }

    public double Covariance { get; init; }
}

/// <summary>A known change in conditions, past or planned.</summary>
internal sealed record InterventionSettings
{
    public DateOnly? Date { get; init; }

    public double RateChangeMmPerYear { get; init; }

    public double RateVariance { get; init; }

    public double LevelVariance { get; init; }

    /// <summary>For people.</summary>
    public string? Reason { get; init; }
}
