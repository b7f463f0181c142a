using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Inspections;

/// <summary>Inspections as the rows of a table, both ways.</summary>
internal static class InspectionSheet
{
    /// <summary>Between several threats in one cell.</summary>
    public const string Separators = ";,+";

    /// <exception cref="RefusedException">It has no date.</exception>
    public static EquipmentInspection Read(IReadOnlyDictionary<Field, object?> row)
    {
        string? Text(Field field) => (string?)row.GetValueOrDefault(field);

        return new EquipmentInspection(
            Text(InspectionColumns.Equipment) ?? "",
            (DateOnly?)row.GetValueOrDefault(InspectionColumns.Date)
                ?? throw new RefusedException("The date is missing. Give it."),
            Text(InspectionColumns.Threat)
                ?.Split(
                    Separators.ToCharArray(),
                    StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
                )
                ?? [],
            Text(InspectionColumns.Finding) ?? ""
        )
        {
            Id = Text(InspectionColumns.Id),
            Technique = Text(InspectionColumns.Technique),
            Grade = Text(InspectionColumns.Grade),
            CoveragePercent = (double?)row.GetValueOrDefault(InspectionColumns.Coverage),
            Work = Text(InspectionColumns.Work),
            Values = ModelVersion.Newest.InspectionFields.ToDictionary(
                field => field.Header,
                field => CellValue.Of(row.GetValueOrDefault(field))
            ),
            Inspector = Text(InspectionColumns.Inspector),
            Remarks = Text(InspectionColumns.Remarks),
        };
    }

    public static Dictionary<Field, object?> Write(EquipmentInspection inspection) =>
        new(
            ModelVersion.Newest.InspectionFields.ToDictionary(
                field => field,
                field => inspection.Cell(field)?.For(field)
            )
        )
        {
            [InspectionColumns.Equipment] = inspection.Equipment,
            [InspectionColumns.Date] = inspection.Date,
            [InspectionColumns.Threat] = string.Join("; ", inspection.Threats),
            [InspectionColumns.Technique] = inspection.Technique,
            [InspectionColumns.Coverage] = inspection.CoveragePercent,
            [InspectionColumns.Grade] = inspection.Grade,
            [InspectionColumns.Finding] = inspection.Finding,
            [InspectionColumns.Work] = inspection.Work,
            [InspectionColumns.Inspector] = inspection.Inspector,
            [InspectionColumns.Remarks] = inspection.Remarks,
            [InspectionColumns.Id] = inspection.Id,
        };
}
