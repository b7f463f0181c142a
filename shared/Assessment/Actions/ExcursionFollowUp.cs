using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Actions;

/// <summary>A critical window has an open action for as long as it has an open excursion. Such an action names no component.</summary>
internal static class ExcursionFollowUp
{
    /// <param name="actions">All that excursions have had, closed ones too.</param>
    /// <param name="placeOf">Where a window's circuits and equipment stand.</param>
    public static IEnumerable<ActionFollowUp> For(
        PlantProcess process,
        IReadOnlyList<ActionHistory> actions,
        Func<OperatingWindow, Place> placeOf,
        DateOnly today,
        Stamp stamp
    )
    {
        var findings =
            from excursions in OpenOf(process, today).GroupBy(excursion => excursion.Window)
            let window = process.WindowOf(excursions.Key)!
            let latest = excursions.Last()
            select new PlacedFinding(
                latest.Window,
                placeOf(window),
                latest.From,
                $"Critical excursion, on {ProcessWording.Places(window)}. {latest.Text}",
                new ActionCause(ActionCause.Excursion, $"{latest.From.Iso()}\n{latest.Window}")
            );
        return ActionFollowUp.For(
            findings,
            actions,
            "Its window has no open excursion any more. The tag's history says why.",
            today,
            stamp
        );
    }

    /// <param name="window">Its id, or null.</param>
    public static bool IsOpen(string? window, PlantProcess process, DateOnly today) =>
        process.WindowOf(window) is { Level: WindowLevels.Critical } critical
        && Excursions.Of(process, critical, today).Any(excursion => excursion.IsOpen);

    private static IEnumerable<Excursion> OpenOf(PlantProcess process, DateOnly today) =>
        process
            .Windows.Where(window => window.Level == WindowLevels.Critical)
            .SelectMany(window => Excursions.Of(process, window, today))
            .Where(excursion => excursion.IsOpen);
}
