using Npgsql;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;

namespace RbiPlatform.Reporting.Actions;

/// <summary>Which actions to list.</summary>
/// <param name="OnlyOpen">Leaves out those that are done or cancelled.</param>
/// <param name="Search">Words that its id, component, equipment, owner, work order or reason must all hold.</param>
internal sealed record ActionFilter(
    bool? OnlyOpen = null,
    string? State = null,
    string? Component = null,
    string? Search = null,
    string? Site = null,
    string? ProcessUnit = null,
    string? Equipment = null,
    string? Circuit = null
)
{
    public ActionFilter Within(PlantPart? part) =>
        this with
        {
            Site = part?.Site,
            ProcessUnit = part?.ProcessUnit,
            Equipment = part?.Equipment,
            Circuit = part?.Circuit,
        };

    public bool Matches(RepairAction action) =>
        (string.IsNullOrEmpty(State) || action.State == State)
        && PlantPart.Of(Site, ProcessUnit, Equipment, Circuit)?.Contains(action.Place, action.Circuit) != false
        && SearchWords.AreIn(
            Search,
            action.Id,
            action.Component,
            action.Place?.Equipment,
            action.Owner,
            action.WorkOrder,
            action.Reason
        );
}

internal sealed class ActionQueries(NpgsqlDataSource database, ActionReader reader, HistoryReader history)
{
    /// <summary>
    /// The open ones first, by date, and then the closed ones, newest first. Each has its component's present
    /// place.
    /// </summary>
    public async Task<List<RepairAction>> ListAsync(ActionFilter filter, CancellationToken cancellation)
    {
        if (!string.IsNullOrEmpty(filter.State) && !ActionStates.All.Contains(filter.State))
        {
            throw new RefusedException(
                $"'{filter.State}' is not a state. Give one of: {string.Join(", ", ActionStates.All)}."
            );
        }

        var actions = await reader.ListAsync(filter.OnlyOpen == true, filter.Component, cancellation);
        var placed = await WithPlacesAsync(actions, cancellation);
        return
        [
            .. placed.Where(filter.Matches).OrderBy(action => action.Closed is null ? action.Due : DateOnly.MaxValue),
        ];
    }

    public async Task<RepairAction> ActionAsync(string id, CancellationToken cancellation) =>
        (await WithPlacesAsync([await reader.ActionAsync(id, cancellation)], cancellation))[0];

    private async Task<List<RepairAction>> WithPlacesAsync(List<RepairAction> actions, CancellationToken cancellation)
    {
        var rows = await Sql.On(database)
            .ListAsync<WallPlace>(
                "select id, circuit, nullif(site, $2) as site, nullif(process_unit, $2) as process_unit, nullif(equipment, $2) as equipment from reporting.components where id = any($1)",
                [actions.Select(action => action.Component).ToArray(), PlantPart.None],
                cancellation
            );
        var places = rows.DistinctBy(row => row.Id).ToDictionary(row => row.Id);
        var list = (await history.EquipmentAsync(HistoryReader.Now, cancellation)).List;
        return actions.ConvertAll(action =>
            action.IsOfEquipment && list.RowOf(action.Subject) is { } row
                ? action with
                {
                    Place = EquipmentColumns.PlaceOf(row),
                }
            : places.TryGetValue(action.Component, out var now)
                ? action with
                {
                    Circuit = now.Circuit,
                    Place = now.Place is (null, null, null) ? null : now.Place,
                }
            : action
        );
    }

    private sealed record WallPlace(string Id, string Circuit, string? Site, string? ProcessUnit, string? Equipment)
    {
        public Place Place => new(Site, ProcessUnit, Equipment);
    }
}
