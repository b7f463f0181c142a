using RbiPlatform.Assessment.Actions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Intake;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.Reporting.Actions;

/// <summary>Actions as a sheet for maintenance, who fill in three columns and send it back.</summary>
internal static class ActionSheet
{
    private const string Id = "action",
        Component = "component",
        WorkOrder = "work_order",
        State = "state",
        Note = "note",
        Version = "version";

    /// <summary>Those that are read back.</summary>
    public static readonly string[] Columns = [Id, Component, WorkOrder, State, Note, Version];

    private static readonly string[] Headers =
    [
        Id,
        Component,
        "process_unit",
        "equipment",
        "kind",
        "due",
        "owner",
        WorkOrder,
        State,
        Note,
        "reason",
        Version,
    ];

    public static SheetFile Of(IEnumerable<RepairAction> actions) =>
        new("Actions", Headers, [.. actions.Select(Cells)]) { ToFill = [WorkOrder, State, Note] };

    /// <summary>An empty cell changes nothing, and neither does one that is as it was exported.</summary>
    /// <exception cref="RefusedException">It is another kind of table, or a row is not valid.</exception>
    public static (List<ActionUpdate> Updates, IReadOnlyList<string> Warnings) Read(
        SourceFile file,
        TableOptions options
    )
    {
        var table = Tables.Read(file, options, Id, WorkOrder, State);
        var id = table.Has(Id) ? Id : "id";
        if (!table.Has(id) || !(table.Has(WorkOrder) || table.Has(State)))
        {
            throw new RefusedException(
                $"{file.Name} needs the column {Id}, and {WorkOrder} or {State}. Start from the sheet of open actions, or name them with --mapping."
            );
        }

        var updates = table.ReadRows(row => ToUpdate(row, id));
        table.Skip(Headers);
        table.RefuseDoubtfulColumns();
        return (updates, table.Warnings);
    }

    private static ActionUpdate ToUpdate(TableRow row, string id)
    {
        var action = row.Text(id) ?? throw row.Refuse("The action is missing. Give its id, such as A-1.");
        var version = (int?)row.Number(Version);
        try
        {
            return new ActionUpdate(action)
            {
                WorkOrder = row.Text(WorkOrder),
                State = ActionRules.StateNamed(row.Text(State)),
                Note = row.Text(Note),
                Version = version,
                Component = row.Text(Component),
            };
        }
        catch (RefusedException refusal)
        {
            throw row.Refuse(refusal.Message);
        }
    }

    private static object?[] Cells(RepairAction action) =>
        [
            action.Id,
            action.Component,
            action.Place?.ProcessUnit,
            action.Place?.Equipment,
            action.Kind,
            action.Due,
            action.Owner,
            action.WorkOrder,
            action.State,
            null,
            action.Reason,
            (double)action.History.Count,
        ];
}
