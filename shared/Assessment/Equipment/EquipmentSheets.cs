using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>The tables about equipment that one service writes out and another reads back.</summary>
internal static class EquipmentSheets
{
    public static readonly Field Version = new("list_version", "Version of the list", Quantity.Number)
    {
        Help =
            "An export fills it in. It lets an import keep what colleagues have changed since, and empty the cells that you emptied.",
        Bounds = new Bounds(0, 1e15),
    };

    public static TableKind List { get; } =
        new(
            "equipment-list",
            TableKind.ListPrefix,
            [EquipmentColumns.Id, .. ModelVersion.Newest.EquipmentFields, Version]
        );

    public static TableKind Inspections { get; } =
        new(
            "inspections",
            TableKind.InspectionPrefix,
            [.. InspectionColumns.All, .. ModelVersion.Newest.InspectionFields]
        )
        {
            Ignored = ["due", "reason"],
        };

    public static TableKind Judgements { get; } = new("judgements", TableKind.JudgementPrefix, JudgementColumns.All);

    public static TableKind Windows { get; } = new("windows", TableKind.WindowPrefix, [.. WindowColumns.All, Version]);

    public static TableKind Changes { get; } =
        new("operating-changes", TableKind.ChangePrefix, [.. ChangeColumns.Own, .. ChangeColumns.Changeable]);

    public static IReadOnlyList<TableKind> All { get; } = [List, Inspections, Judgements, Windows, Changes];
}
