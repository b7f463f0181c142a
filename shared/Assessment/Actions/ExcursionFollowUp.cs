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
        var open = actions.Where(history => history.Action.Closed is null).ToList();
        var byWindow = OpenOf(process, today).ToLookup(excursion => excursion.Window);
        foreach (var excursions in byWindow)
        {
            var action = open.Find(history => history.Action.Window == excursions.Key);
            var (window, latest) = (process.WindowOf(excursions.Key)!, excursions.Last());
            var cause = new ActionCause(ActionCause.Excursion, $"{latest.From.Iso()}\n{latest.Window}");
            var text = $"Critical excursion, on {ProcessWording.Places(window)}. {latest.Text}";
            if (action is null)
            {
                var request = new ActionRequest("", ActionKinds.Assess, today, text);
                yield return new ActionFollowUp(
                    new ActionOpened("", placeOf(window), request, latest.From, cause, stamp),
                    []
                );
            }
            else if (!action.Evidence.Contains(cause.Evidence))
            {
                yield return new ActionFollowUp(
                    null,
                    [new ActionUpdated(new ActionUpdate(action.Action.Id) { Note = text }, cause, stamp)]
                );
            }
        }

        foreach (var history in open.Where(history => !byWindow.Contains(history.Action.Window!)))
        {
            var end = new ActionUpdate(history.Action.Id)
            {
                State = ActionStates.Done,
                Note = "Its window has no open excursion any more. The tag's history says why.",
            };
            yield return new ActionFollowUp(null, [new ActionUpdated(end, null, stamp)]);
        }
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
