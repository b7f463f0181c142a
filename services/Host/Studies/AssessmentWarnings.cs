using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Studies;

/// <summary>
/// Says on standard error where the input asked for something unsafe, whatever the format of the result.
/// </summary>
internal static class AssessmentWarnings
{
    private const int MostWarnings = 20;

    public static void Write(PlantAssessment plant)
    {
        var warnings = plant.Components.SelectMany(Of).ToList();
        foreach (var warning in warnings.Take(MostWarnings))
        {
            Terminal.Warn(warning);
        }

        if (warnings.Count > MostWarnings)
        {
            Terminal.Warn(
                $"There are {warnings.Count - MostWarnings:N0} more. Their components carry the flags {ComponentFlags.MinimumBelowCode}, {ComponentFlags.MissedPosition} and {ComponentFlags.DeferralVoid}."
            );
        }
    }

    private static IEnumerable<string> Of(ComponentAssessment component)
    {
        if (component.Flags.Contains(ComponentFlags.MinimumBelowCode))
        {
            yield return $"{component.Id}: the register's minimum of {component.MinimumMm:0.00} mm is below the code's. Check it, or leave it out to have it derived.";
        }

        foreach (var position in component.Positions?.Where(position => position.Missed) ?? [])
        {
            yield return $"{component.Id}: the latest survey missed position '{position.Name}', which may be the thinnest. Read it.";
        }

        if (component.NextInspection?.VoidDeferral is { } deferral)
        {
            yield return $"{component.Id}: the deferral to {deferral.Until.Iso()} has no effect. {deferral.Why}";
        }
    }
}
