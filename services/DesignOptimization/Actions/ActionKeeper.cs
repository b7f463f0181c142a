using Marten;
using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization.Actions;

/// <summary>Opens and closes actions as the walls' figures and the equipment's findings call for it.</summary>
internal sealed class ActionKeeper(
    DecisionStore store,
    HistoryReader history,
    PlantCampaignReader campaigns,
    TimeProvider clock
)
{
    /// <summary>
    /// Records what circuits' figures call for, in a transaction that holds each one's <see cref="LockName.CircuitActions"/>.
    /// </summary>
    public async Task FollowAsync(
        LockedTransaction transaction,
        IReadOnlyList<Versioned<CircuitAssessment>> circuits,
        CancellationToken cancellation
    )
    {
        var terms = await campaigns.TermsAsync(HistoryReader.Now, cancellation);
        await using var session = store.SessionIn(transaction);

        // Most readings call for nothing, and need not wait for the other circuits.
        if (await DecideAsync(session, circuits, terms, cancellation) is [])
        {
            return;
        }

        await transaction.AlsoLockAsync(LockName.Actions, cancellation);
        await AppendAsync(session, await DecideAsync(session, circuits, terms, cancellation), cancellation);
    }

    /// <summary>Records what the damage on some pieces of equipment, and all excursions, call for. Only one process computes equipment at a time.</summary>
    public async Task FollowAsync(
        LockedTransaction transaction,
        PlantEquipment plant,
        IReadOnlySet<string> ids,
        CancellationToken cancellation
    )
    {
        await using var session = store.SessionIn(transaction);
        var places = new Dictionary<string, Place>();
        foreach (
            var window in plant.List.Process.Windows.Where(window =>
                ExcursionFollowUp.IsOpen(window.Id, plant.List.Process, clock.Today())
            )
        )
        {
            places[window.Id!] = await PlaceOfAsync(window, plant.List, cancellation);
        }

        async Task<List<ActionFollowUp>> DecideOfDamageAsync()
        {
            var stored = await session
                .Query<StoredAction>()
                .Where(action => action.Component == "")
                .OrderBy(action => action.Number)
                .ToListAsync(cancellation);
            var byWindow = stored
                .Select(action => action.History)
                .ToLookup(history => history.Action.Window is not null);
            var byPiece = byWindow[false].ToLookup(history => history.Action.Subject);
            var (today, stamp) = (clock.Today(), clock.Stamp(ActionFollowUp.Author));
            return
            [
                .. ids.Order(StringComparer.Ordinal)
                    .SelectMany(id =>
                        DamageFollowUp.For(
                            EquipmentColumns.PlaceOf(plant.List.RowOf(id) ?? EquipmentRow.Empty(id)),
                            DamageFollowUp.FindingsOf(id, plant, today),
                            [.. byPiece[id]],
                            today,
                            stamp
                        )
                    ),
                .. ExcursionFollowUp.For(
                    plant.List.Process,
                    [.. byWindow[true]],
                    window => places[window.Id!],
                    today,
                    stamp
                ),
            ];
        }

        if (plant.List != EquipmentList.Empty && await DecideOfDamageAsync() is [_, ..])
        {
            await transaction.AlsoLockAsync(LockName.Actions, cancellation);
            await AppendAsync(session, await DecideOfDamageAsync(), cancellation);
        }
    }

    /// <summary>The site and the unit of the first thing that it bears on, so that its action is found in their lists and plans.</summary>
    private async Task<Place> PlaceOfAsync(OperatingWindow window, EquipmentList list, CancellationToken cancellation)
    {
        var place = window
            .Equipment.Select(list.RowOf)
            .OfType<EquipmentRow>()
            .Select(EquipmentColumns.PlaceOf)
            .FirstOrDefault();
        if (place is null && window.Circuits is [var circuit, ..])
        {
            var walls = (await history.CircuitAsync(circuit, HistoryReader.Now, cancellation)).Components;
            place = walls.Select(wall => Place.Of(wall.Details)).FirstOrDefault(known => known is not null);
        }

        return new Place(place?.Site, place?.ProcessUnit, null);
    }

    private static async Task AppendAsync(
        IDocumentSession session,
        List<ActionFollowUp> followUps,
        CancellationToken cancellation
    ) =>
        await ActionLog.AppendAsync(
            session,
            [.. followUps.Select(one => one.Opened).OfType<ActionOpened>()],
            followUps.SelectMany(one => one.Updates),
            cancellation
        );

    private async Task<List<ActionFollowUp>> DecideAsync(
        IQuerySession session,
        IReadOnlyList<Versioned<CircuitAssessment>> circuits,
        PlantCampaignTerms? terms,
        CancellationToken cancellation
    )
    {
        var stamp = clock.Stamp(ActionFollowUp.Author);

        // A wall that moves is in two circuits for a moment, and the later result wins.
        var walls = circuits
            .OrderByDescending(circuit => circuit.Version.Position)
            .SelectMany(circuit => circuit.Value.Components)
            .DistinctBy(wall => wall.Id)
            .ToList();
        var ids = walls.Select(wall => wall.Id).ToArray();

        // Walls leave a circuit only in a result that is whole.
        var whole = circuits.Where(circuit => !circuit.IsPartial).Select(circuit => circuit.Value.Summary.Id).ToArray();
        var stored = await session
            .Query<StoredAction>()
            .Where(action => action.Component.IsOneOf(ids) || action.Circuit.IsOneOf(whole))
            .OrderBy(action => action.Number)
            .ToListAsync(cancellation);
        var byWall = stored.ToLookup(action => action.Component, action => action.History);
        var followUps = walls
            .Select(wall =>
                ActionFollowUp.For(wall, [.. byWall[wall.Id]], ActionFindings.NextShutdown(terms, wall), stamp)
            )
            .ToList();

        // A wall that has left the circuit has moved to another, or was withdrawn with its import.
        foreach (var orphan in stored.Where(action => action.IsOpen && !ids.Contains(action.Component)))
        {
            if (await history.ComponentAsync(orphan.Component, HistoryReader.Now, cancellation) is null)
            {
                var end = new ActionUpdate(orphan.History.Action.Id)
                {
                    State = ActionStates.Cancelled,
                    Note = "The component was withdrawn.",
                };
                followUps.Add(new ActionFollowUp(null, [new ActionUpdated(end, null, stamp)]));
            }
        }

        return followUps.FindAll(one => one.Opened is not null || one.Updates.Count > 0);
    }
}
