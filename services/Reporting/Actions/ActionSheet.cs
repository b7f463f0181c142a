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
        WorkOrder = "work_order",
        State = "state",
        Note = "note",
        Version = "version";

    public static SheetFile Of(IEnumerable<RepairAction> actions) =>
        new(
            "Actions",
            [
                Id,
                "component",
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
            ],
            [.. actions.Select(Cells)]
        )
        {
            ToFill = [WorkOrder, State, Note],
        };

    /// <summary>An empty cell changes nothing, and neither does one that is as it was exported.</summary>
    /// <exception cref="RefusedException">It is another kind of table, or a row is not valid.</exception>
    public static List<ActionUpdate> Read(SourceFile file)
    {
        var table = Tables.Read(file, null, Id, WorkOrder, State);
        var id = table.Has(Id) ? Id : "id";
        if (!table.Has(id) || !(table.Has(WorkOrder) || table.Has(State)))
        {
            throw new RefusedException(
                $"{file.Name} needs the column {Id}, and {WorkOrder} or {State}. Start from the sheet of open actions."
            );
        }

        ActionUpdate ToUpdate(TableRow row)
        {
            var action = row.Text(id) ?? throw row.Refuse("The action is missing. Give its id, such as A-1.");
            try
            {
                return new ActionUpdate(action)
                {
                    WorkOrder = row.Text(WorkOrder),
                    State = ActionRules.StateNamed(row.Text(State)),
                    Note = row.Text(Note),
                    Version = (int?)row.Number(Version),
                };
            }
            catch (RefusedException refusal)
            {
                throw row.Refuse(refusal.Message);
            }
        }

        return [.. table.Rows.Select(ToUpdate)];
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
