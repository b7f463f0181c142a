using System.Text.Json.Serialization;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Settings;

/// <summary>The settings in force for one circuit. A model parameter that is null is learned from its readings.</summary>
internal sealed record CircuitSettings : ICheckedSettings
{
    public string Model { get; init; } = ModelNames.Robust;

    public double? MeasurementSdMm { get; init; }

    /// <summary>
    /// The error of readings by their method, in any letter case. It goes before <see cref="MeasurementSdMm"/>.
    /// </summary>
    public IReadOnlyDictionary<string, double>? MethodSdMm { get; init; }

    /// <summary>If false, surprises are flagged but the plain posterior is given.</summary>
    public bool HoldSurprises { get; init; } = true;

    /// <summary>How far ahead risk is judged.</summary>
    public double HorizonYears { get; init; } = 5;

    /// <summary>The name of the money in which all costs are given. Nothing is converted.</summary>
    public string Currency { get; init; } = "USD";

    /// <summary>Whether a plan must be approved by someone other than its author. It holds for the whole plant.</summary>
    public bool SeparateApprover { get; init; }

    /// <summary>For whatever is simulated.</summary>
    public int Seed { get; init; } = 1;

    public GammaSettings Gamma { get; init; } = new();

    public DlmSettings Dlm { get; init; } = new();

    public CostSettings Costs { get; init; } = new();

    public RiskSettings Risk { get; init; } = new();

    public InspectionSettings Inspection { get; init; } = new();

    public LimitStateSettings LimitState { get; init; } = new();

    public Api581Settings Api581 { get; init; } = new();

    /// <summary>
    /// The robust model has no plain posterior and no form in a paper, so a request for either means gamma.
    /// </summary>
    public string ChosenModel() =>
        Model == ModelNames.Robust && (!HoldSurprises || IsGivenInFull()) ? ModelNames.Gamma : Model;

    /// <summary>
    /// Whether every parameter of the paper's model is given. Our refinements of that model are then off.
    /// </summary>
    public bool IsGivenInFull() =>
        MeasurementSdMm is not null && (Model == ModelNames.Dlm ? Dlm.IsGivenInFull() : Gamma.IsGivenInFull());

    public void Validate(SettingsCheck check)
    {
        check.That(
            Model is ModelNames.Robust or ModelNames.Gamma or ModelNames.Dlm,
            "model",
            "be \"robust\", \"gamma\" or \"dlm\""
        );
        foreach (var (method, sdMm) in MethodSdMm?.AsEnumerable() ?? [])
        {
            check.Within(sdMm, 0, 100, $"methodSdMm.{method}");
        }

        check.Within(MeasurementSdMm, 0, 100, "measurementSdMm");
        check.That(
            Currency is { Length: >= 1 and <= 8 } && !Currency.Any(char.IsControl),
            "currency",
            "be a short name, such as \"EUR\""
        );
        check.Within(HorizonYears, 0, 100, "horizonYears");
        check.Within(Gamma.Cov, 0.02, 20, "gamma.cov");
        check.Within(Gamma.PriorShape, 1.05, 10_000, "gamma.priorShape");
        check.Within(Gamma.PriorScale, 1e-4, 1e4, "gamma.priorScale");
        check.Within(Gamma.InitialOffsetMm, -100, 100, "gamma.initialOffsetMm");
        check.Within(Gamma.InitialSdMm, 0, 100, "gamma.initialSdMm");
        check.Within(Gamma.RateDrift, 0, 1, "gamma.rateDrift");
        check.Within(Gamma.SurveySdMm, 0, 100, "gamma.surveySdMm");
        check.Within(Gamma.RateChangeFactor, 0.1, 10, "gamma.rateChangeFactor");
        check.That(
            Gamma is { RateChangeDate: not null } or { RateChangeFactor: null or 1 },
            "gamma.rateChangeDate",
            "be given with a gamma.rateChangeFactor other than 1"
        );
        check.Within(Costs.Inspection, 0, 1e15, "costs.inspection");
        check.Within(Costs.Replacement, 0, 1e15, "costs.replacement");
        check.Within(Costs.Failure, 1e-9, 1e15, "costs.failure");
        check.Within(Costs.Campaign, 0, 1e15, "costs.campaign");
        check.Within(Inspection.MaximumIntervalYears, 0.01, 200, "inspection.maximumIntervalYears");
        check.Within(LimitState.StrengthCov, 0, 0.5, "limitState.strengthCov");
        check.Within(LimitState.PressureCov, 0, 0.5, "limitState.pressureCov");
        check.That(Enum.IsDefined(Api581.Confidence), "api581.confidence", "be \"low\", \"medium\" or \"high\"");
        check.That(Api581.Grade is [>= 'A' and <= 'E'], "api581.grade", "be a letter from \"A\" to \"E\"");
        Risk.Validate(check);
        Dlm.Validate(check);
    }
}

internal sealed record GammaSettings
{
    public double? Cov { get; init; }

    public double? PriorShape { get; init; }

    public double? PriorScale { get; init; }

    public double? InitialOffsetMm { get; init; }

    public double? InitialSdMm { get; init; }

    /// <summary>How far the log of the rate wanders in a year. Left out of a model that is otherwise given in full, it is 0.</summary>
    public double? RateDrift { get; init; }

    /// <summary>Added to every reading's error, for the calibration error that a survey shares. Off in the same way as the drift.</summary>
    public double? SurveySdMm { get; init; }

    /// <summary>The day on which the whole circuit's rate changed. Left out, it is looked for unless the model is given in full.</summary>
    public DateOnly? RateChangeDate { get; init; }

    /// <summary>What every rate was multiplied by on that day. 1 turns the search for a change off.</summary>
    public double? RateChangeFactor { get; init; }

    public bool IsGivenInFull() =>
        this
            is {
                Cov: not null,
                PriorShape: not null,
                PriorScale: not null,
                InitialOffsetMm: not null,
                InitialSdMm: not null
            };
}

/// <summary>For components whose register row has no costs of its own.</summary>
internal sealed record CostSettings
{
    public double? Inspection { get; init; }

    public double? Replacement { get; init; }

    public double? Failure { get; init; }

    /// <summary>The fixed cost of inspecting anything at all in a shutdown.</summary>
    public double? Campaign { get; init; }
}

internal sealed record InspectionSettings
{
    /// <summary>For components whose register row gives no limit of its own.</summary>
    public double? MaximumIntervalYears { get; init; }

    /// <summary>Whether the API half-life date may govern.</summary>
    public bool HalfLifeBinding { get; init; }
}

/// <summary>Coefficients of variation in the burst limit state. The defaults are those of API 581.</summary>
internal sealed record LimitStateSettings
{
    public double StrengthCov { get; init; } = 0.2;

    public double PressureCov { get; init; } = 0.05;

    /// <summary>Hold pipe of every material to the structural minimums of carbon steel.</summary>
    public bool CarbonSteelMinimums { get; init; }
}

internal sealed record Api581Settings
{
    [JsonConverter(typeof(JsonStringEnumConverter<RateConfidence>))]
    public RateConfidence Confidence { get; init; } = RateConfidence.Low;

    /// <summary>For components whose register row has no inspection grade.</summary>
    public string Grade { get; init; } = "C";
}
