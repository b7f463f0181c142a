using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.Dashboard.Exports;

/// <summary>The plan as a table with four columns for an inspector to fill in, which can then be imported as it is.</summary>
internal static class WorkList
{
    private const int ColumnsToFill = 4;

    public static void WriteCsv(Stream output, PlanDocument plan) => Walls(plan).WriteCsv(output);

    public static void WriteWorkbook(Stream output, PlanDocument plan)
    {
        var tasks = new SheetFile(
            "Other work",
            ["kind", "name", "concerns", "due", "reason"],
            [
                .. plan
                    .Tasks.Where(task => task.Kind != PlanTask.Equipment)
                    .Select(task =>
                        new object?[] { task.Kind, task.Id, task.Subject, task.Due, plan.Units.Words(task.Text) }
                    ),
            ]
        );
        SheetFile[] others =
        [
            ThreatExports.WorkList(plan.Tasks.Where(task => task.Kind == PlanTask.Equipment), text =>
                plan.Units.Words(text)
            ),
            tasks,
            EquipmentExports.Standings(plan.Equipment),
        ];
        SheetFile.WriteWorkbook(output, [Walls(plan), .. others.Where(sheet => sheet.Rows.Count > 0)]);
    }

    private static SheetFile Walls(PlanDocument plan) =>
        new("Work list", Headers(plan), [.. plan.Items.Select(item => Cells(item, plan))])
        {
            ToFill = ["date", $"thickness_{plan.Units.Length}", "inspector", "note"],
        };

    private static string[] Headers(PlanDocument plan) =>
        [
            "component",
            "circuit",
            "risk",
            "due",
            "reason",
            "last_date",
            $"last_thickness_{plan.Units.Length}",
            $"minimum_{plan.Units.Length}",
            "date",
            $"thickness_{plan.Units.Length}",
            "inspector",
            "note",
            "minimum_source",
            "code_due",
            "code_life_ends",
            "flags",
            "process_unit",
            "equipment",
            "description",
        ];

    private static object?[] Cells(PlanItem item, PlanDocument plan) =>
        [
            item.Component,
            item.Circuit,
            Format.Level(item.Risk?.Level),
            item.Due.Date,
            plan.Units.Words(item.CampaignReason ?? item.Due.Reason),
            item.LastReading?.Date,
            plan.Units.Field(item.LastReading?.ThicknessMm),
            plan.Units.Field(item.MinimumMm),
            .. new object?[ColumnsToFill],
            item.MinimumSource,
            item.CodeDueDate,
            item.CodeLifeEnds,
            item.Flags is [_, ..] flags ? string.Join(' ', flags) : null,
            item.Place?.ProcessUnit,
            item.Place?.Equipment,
            item.Description,
        ];
}
