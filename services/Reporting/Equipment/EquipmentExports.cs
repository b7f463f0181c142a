using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.Reporting.Equipment;

/// <summary>The equipment list, its ranking and a method's table, as sheets.</summary>
internal static class EquipmentExports
{
    /// <summary>With every column or only some, so that it can be filled in and imported again.</summary>
    public static SheetFile List(EquipmentRows rows, IReadOnlyList<Field>? only = null)
    {
        var fields = only ?? ModelVersion.Newest.EquipmentFields;
        return new SheetFile(
            "Equipment",
            [EquipmentColumns.Id.Header, .. fields.Select(field => field.Header), EquipmentSheets.Version.Header],
            [
                .. rows.Equipment.Select(row =>
                    (object?[])[row.Id, .. fields.Select(field => row.Cell(field)?.For(field)), (double)rows.Position]
                ),
            ]
        );
    }

    public static SheetFile Ranking(IEnumerable<EquipmentAssessment> equipment)
    {
        (string Header, Func<EquipmentAssessment, object?> Cell)[] columns =
        [
            ("equipment", piece => piece.Id),
            ("site", piece => piece.Site),
            ("process_unit", piece => piece.ProcessUnit),
            ("kind", piece => piece.Kind),
            ("description", piece => piece.Description),
            ("risk", piece => piece.IsInService() ? Format.Level(piece.Level) : "Retired"),
            ("leaks_per_year", piece => piece.LeaksPerYear),
            ("risk_per_year", piece => piece.RiskPerYear),
            ("area_m2_per_year", piece => piece.AreaM2PerYear),
            ("horizon", piece => piece.Horizon.Date),
            ("leaks_per_year_at_horizon", piece => piece.Horizon.LeaksPerYear),
            ("risk_per_year_at_horizon", piece => piece.Horizon.RiskPerYear),
            ("consequence_category", piece => piece.Consequence?.Category),
            ("consequence_source", piece => piece.Consequence?.Source),
            ("model_fluid", piece => piece.Consequence?.Fluid),
            ("equipment_area_m2", piece => piece.Consequence?.EquipmentAreaM2),
            ("injury_area_m2", piece => piece.Consequence?.InjuryAreaM2),
            ("repair_cost", piece => piece.Consequence?.Cost.Repair),
            ("surroundings_cost", piece => piece.Consequence?.Cost.Surroundings),
            ("production_cost", piece => piece.Consequence?.Cost.Production),
            ("injury_cost", piece => piece.Consequence?.Cost.Injury),
            ("clean_up_cost", piece => piece.Consequence?.Cost.CleanUp),
            ("total_cost", piece => piece.Consequence?.Cost.Total),
            ("leading_threat", piece => piece.Threats is [var leading, ..] ? leading.Id : null),
            ("total_damage_factor", piece => piece.TotalDamageFactor),
            ("leaks_per_year_at_worst", piece => piece.AtWorst?.LeaksPerYear),
            ("next_task", piece => piece.Tasks is [var next, ..] ? next.Date : null),
            ("walls", piece => (double)piece.Walls),
            ("flags", piece => string.Join(' ', piece.Flags)),
            ("notes", piece => string.Join(' ', piece.Notes.Concat(piece.Consequence?.Notes ?? []))),
        ];
        return Sheet("Ranking", equipment, columns);
    }

    /// <summary>The ranking, the threats, the tasks, the totals and the gaps.</summary>
    public static void WriteWorkbook(Stream output, PlantRisk risk) =>
        SheetFile.WriteWorkbook(
            output,
            Ranking(risk.Equipment),
            ThreatExports.Threats(risk.Equipment),
            ThreatExports.Due(DueItems.InOrder([], risk.Equipment.SelectMany(DueItems.Of))),
            Sheet(
                "Totals",
                risk.Sites.Concat(risk.ProcessUnits),
                ("site", total => total.Part.Site),
                ("process_unit", total => total.Part.ProcessUnit ?? "all"),
                ("pieces", total => (double)total.Equipment),
                ("without_consequence", total => (double)total.WithoutConsequence),
                ("leaks_per_year", total => total.LeaksPerYear),
                ("risk_per_year", total => total.RiskPerYear),
                ("risk_per_year_at_horizon", total => total.RiskPerYearAtHorizon),
                ("area_m2_per_year", total => total.AreaM2PerYear)
            ),
            Sheet(
                "Data gaps",
                risk.Gaps,
                ("equipment", gap => gap.Place.Equipment),
                ("process_unit", gap => gap.Place.ProcessUnit),
                ("column", gap => gap.Column),
                ("highest_place", gap => (double?)gap.HighestPlace),
                ("lowest_place", gap => (double?)gap.LowestPlace),
                ("risk_swing_per_year", gap => gap.RiskSwingPerYear),
                ("reason", gap => gap.Text)
            )
        );

    /// <summary>As a plan keeps it.</summary>
    public static SheetFile Standings(IEnumerable<EquipmentStanding> equipment) =>
        Sheet(
            "Risk of equipment",
            equipment,
            ("equipment", piece => piece.Place.Equipment),
            ("process_unit", piece => piece.Place.ProcessUnit),
            ("risk", piece => Format.Level(piece.Level)),
            ("leaks_per_year", piece => piece.LeaksPerYear),
            ("cost_of_a_leak", piece => piece.Cost),
            ("area_m2", piece => piece.AreaM2),
            ("risk_per_year", piece => piece.RiskPerYear),
            ("risk_per_year_at_horizon", piece => piece.RiskPerYearAtHorizon),
            ("flags", piece => string.Join(' ', piece.Flags))
        );

    public static SheetFile Table(TableCells cells) =>
        new(
            cells.Name,
            cells.Header,
            [
                .. cells
                    .Lines.Skip(1)
                    .Select(line =>
                        Array.ConvertAll(line, object? (cell) => MethodRow.NumberIn(cell) is { } number ? number : cell)
                    ),
            ]
        );

    public static SheetFile Sheet<T>(
        string name,
        IEnumerable<T> rows,
        params (string Header, Func<T, object?> Cell)[] columns
    ) =>
        new(
            name,
            Array.ConvertAll(columns, column => column.Header),
            [.. rows.Select(row => Array.ConvertAll(columns, column => column.Cell(row)))]
        );
}
