using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.Reporting.Equipment;

/// <summary>Threats, tasks, inspections and open questions, as sheets.</summary>
internal static class ThreatExports
{
    /// <summary>A part of the equipment list: the pieces with a question, and the columns that answer them, the best first.</summary>
    public static SheetFile Screening(ScreeningQuestions open, EquipmentList list)
    {
        var asked = open
            .Questions.Select(question =>
                ModelVersion.Newest.EquipmentFields.Single(field => field.Header == question.Column)
            )
            .ToList();
        var fields = new[]
        {
            EquipmentColumns.Description,
            EquipmentColumns.ProcessUnit,
            ServiceColumns.Loop,
            EquipmentColumns.Material,
        }
            .Union(asked)
            .ToList();
        var rows = open
            .Questions.SelectMany(question => question.Equipment)
            .Distinct()
            .Select(id => list.RowOf(id)!)
            .OrderBy(row => row.Text(EquipmentColumns.ProcessUnit), StringComparer.Ordinal)
            .ThenBy(row => row.Text(ServiceColumns.Loop), StringComparer.Ordinal)
            .ThenBy(row => row.Id, StringComparer.Ordinal);
        return EquipmentExports.List(new EquipmentRows(open.Position, [.. rows]), fields);
    }

    /// <summary>Those that count, as an import takes them.</summary>
    public static SheetFile Inspections(IEnumerable<StandingInspection> inspections)
    {
        var fields = EquipmentSheets.Inspections.Fields;
        var rows = inspections.Where(one => one.Excluded is null).Select(one => InspectionSheet.Write(one.Inspection));
        return new SheetFile(
            "Inspections",
            [.. fields.Select(field => field.Header)],
            [.. rows.Select(row => fields.Select(field => row[field]).ToArray())]
        );
    }

    public static SheetFile Due(IEnumerable<DueItem> items) =>
        EquipmentExports.Sheet(
            "Due list",
            items,
            ("due", item => item.Date),
            ("process_unit", item => item.Place?.ProcessUnit),
            ("equipment", item => item.Place?.Equipment),
            ("component", item => item.Component),
            ("task", item => item.Task),
            ("work", item => item.Work),
            ("risk", item => Format.Level(item.Level)),
            ("deferred_from", item => item.DeferredFrom),
            ("reason", item => item.Reason)
        );

    /// <summary>Every threat's verdict for every piece.</summary>
    public static SheetFile Threats(IEnumerable<EquipmentAssessment> equipment)
    {
        IEnumerable<object?[]> Rows(EquipmentAssessment piece) =>
            [
                .. piece.Threats.Select(threat =>
                    new object?[]
                    {
                        piece.Id,
                        threat.Id,
                        "credible",
                        threat.Susceptibility,
                        threat.RateMmPerYear,
                        threat.DamageFactor,
                        threat.Horizon?.DamageFactor,
                        threat.LeaksPerYear,
                        string.Join(' ', threat.Notes),
                    }
                ),
                .. piece.Unscreened.Select(threat =>
                    new object?[]
                    {
                        piece.Id,
                        threat.Id,
                        "unscreened",
                        null,
                        null,
                        null,
                        null,
                        threat.IsCounted ? threat.MostLeaksPerYear : null,
                        threat.Question,
                    }
                ),
                .. piece.RuledOut.Select(threat =>
                    new object?[] { piece.Id, threat.Id, "ruled out", null, null, null, null, null, threat.Reason }
                ),
            ];

        return new SheetFile(
            "Threats",
            [
                "equipment",
                "threat",
                "verdict",
                "susceptibility",
                "rate_mm_per_year",
                "damage_factor",
                "damage_factor_at_horizon",
                "leaks_per_year",
                "reason",
            ],
            [.. equipment.SelectMany(Rows)]
        );
    }

    /// <summary>A plan's tasks, with the columns of an inspection to fill in.</summary>
    public static SheetFile WorkList(IEnumerable<PlanTask> tasks, Func<string, string> words) =>
        EquipmentExports.Sheet(
            "Tasks",
            tasks,
            ("equipment", task => task.Subject),
            ("threat", task => task.Id),
            ("due", task => task.Due),
            ("reason", task => words(task.Text)),
            ("date", _ => null),
            ("technique", task => task.Technique),
            ("coverage_percent", _ => null),
            ("finding", _ => null),
            ("inspector", _ => null),
            ("remarks", _ => null)
        ) with
        {
            ToFill = ["date", "coverage_percent", "finding", "inspector", "remarks"],
        };
}
