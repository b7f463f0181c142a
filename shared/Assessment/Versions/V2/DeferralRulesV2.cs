using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Versions.V2;

/// <summary>No risk was too high for a deferral, and one that moved nothing went unmentioned.</summary>
internal sealed class DeferralRulesV2 : DeferralRules
{
    public static DeferralRulesV2 Instance { get; } = new();

    public override ComponentAssessment BesideAcceptance(ComponentAssessment figures, ComponentForecast component) =>
        figures;

    protected override ComponentAssessment Needless(ComponentAssessment figures, InspectionDeferred deferral) =>
        figures;

    protected override string? RiskObjection(ComponentForecast component, CircuitSettings settings) => null;
}
