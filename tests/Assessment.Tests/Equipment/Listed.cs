using System.Globalization;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Equipment;

/// <summary>Rows of an equipment list, written as "header=value" pairs, and their assessment.</summary>
internal static class Listed
{
    public const string KeroseneDrum =
        "kind=drum; diameter_mm=2000; fluid=C9-C12; phase=liquid; operating_pressure_mpa=1; operating_temperature_c=180; "
        + "inventory_kg=12000; group_inventory_kg=60000; detection=C; isolation=C; mitigation=monitors";

    /// <summary>A later pair replaces an earlier one, and one without a value empties the cell.</summary>
    public static EquipmentRow Row(string id, params string[] cells)
    {
        var row = EquipmentRow.Empty(id);
        foreach (
            var pair in cells
                .SelectMany(text =>
                    text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                )
                .Select(cell => cell.Split('='))
        )
        {
            var field = ModelVersion.Newest.EquipmentFields.Single(known => known.Header == pair[0]);
            var isText = field.Quantity is Quantity.Text or Quantity.Date;
            row = row.With(
                field,
                pair[1].Length == 0 ? null
                    : isText ? pair[1]
                    : double.Parse(pair[1], CultureInfo.InvariantCulture)
            );
        }

        return row;
    }

    public static PlantEquipment Plant(string settings, params EquipmentRow[] rows) =>
        new(EquipmentList.Of(rows), PlantSettings.Parse(settings));

    public static EquipmentAssessment Assess(params string[] cells) => Assess(Plant("{}", Row("E", cells)));

    public static EquipmentAssessment Assess(PlantEquipment plant, string id = "E") =>
        ModelVersion.Newest.AssessEquipment(id, plant, [], Circuit.Today).Single();

    /// <summary>The walls, and then the equipment.</summary>
    public static (IReadOnlyList<ComponentAssessment> Walls, List<EquipmentAssessment> Equipment) Assess(
        Circuit circuit,
        params EquipmentRow[] rows
    )
    {
        var plant = circuit.Plant().Under(EquipmentList.Of(rows));
        var walls = ModelVersion.Newest.Assess(plant, Circuit.Today).Components;
        return (walls, ModelVersion.Newest.AssessEquipment(plant.Equipment, walls, Circuit.Today));
    }

    public static ComponentDetails On(this ComponentDetails wall, string equipment) =>
        wall.WithAttribute("equipment", equipment);
}
