using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Versions.V2;

/// <summary>A wall had no findings, and an acceptance outlived most changes to the register.</summary>
internal sealed class WallFlagsV2 : WallFlags
{
    public static WallFlagsV2 Instance { get; } = new();

    public override ComponentAssessment AsRetired(
        ComponentAssessment known,
        ComponentPosterior component,
        CircuitSettings settings
    ) => known with { Flags = [ComponentFlags.Retired] };

    protected override ComponentAssessment WithFindings(
        ComponentAssessment figures,
        ComponentPosterior component,
        WallLimits limits,
        CircuitPosterior circuit
    )
    {
        if (!figures.Flags.Contains(ComponentFlags.BelowMinimum) || component.Field?.Accepted is not { } accepted)
        {
            return figures;
        }

        var isPressureHigher =
            !accepted.Derated
            && component.Details.PressureMpa > accepted.Area.OperatingPressureMpa + AcceptanceRules.SamePressureMpa;
        var lapsed = AcceptanceLapse.Expiry(accepted, figures.AsOf)
            ?? (component.Field.Concerns.Count > 0 ? "The wall may be through." : null)
            ?? (isPressureHigher ? "The register's pressure is now higher than the one that was assessed." : null)
            ?? AcceptanceLapse.ThinnerReading(
                accepted.Area,
                component.Standing().Where(reading => reading.Date >= accepted.Area.Measured)
            );
        return With(figures, AcceptanceLapse.Of(accepted, lapsed));
    }

    protected override string SuspectNote(ScoredReading suspect, ComponentPosterior component) =>
        $"Other readings outvote the {suspect.ThicknessMm:0.0#} mm of {suspect.Date.Iso()}. The forecast leaves it out, and the code's figures count it until it is excluded or corrected.";
}
