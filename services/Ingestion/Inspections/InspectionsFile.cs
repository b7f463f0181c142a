using System.Text.RegularExpressions;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Fields;

namespace RbiPlatform.Ingestion.Inspections;

/// <summary>Reads a table of inspections.</summary>
internal sealed partial class InspectionsFile
{
    /// <summary>Marks the work list of a plan.</summary>
    private const string DueHeader = "due";

    /// <exception cref="RefusedException">The file cannot be opened.</exception>
    public InspectionsFile(
        SourceFile file,
        TableOptions options,
        InspectionIntake intake,
        PlantSettings settings,
        FindingLog log
    )
    {
        var table = new DeclaredTable(file, options, EquipmentSheets.Inspections with { Doubt = DoubtOf }, log);
        Mapping = table.Describe();
        var rows = table.Rows();
        if (rows.RemoveAll(row => table.Has(DueHeader) && IsNotDone(row)) is > 0 and var open)
        {
            log.Warn(
                null,
                $"{Format.Count(open, "task")} of the work list have no date and no finding, and stay open."
            );
        }

        var numbers = new Dictionary<EquipmentInspection, int>(ReferenceEqualityComparer.Instance);
        foreach (var row in rows)
        {
            try
            {
                numbers.TryAdd(intake.Add(InspectionSheet.Read(row.Values)), row.Number);
            }
            catch (RefusedException refusal)
            {
                log.Error(row.Number, new Problem(refusal.Message, ""));
            }
        }

        foreach (var (inspection, text) in intake.Warnings(settings))
        {
            log.Warn(numbers[inspection], text);
        }

        if (rows.Count == 0 && log.Count(Severity.Error) + log.Count(Severity.Fatal) == 0)
        {
            log.Warn(null, "There are no rows of inspections.");
        }
    }

    public SheetMapping Mapping { get; }

    private static bool IsNotDone(DeclaredRow row) =>
        row.Values.All(cell =>
            cell.Value is null
            || cell.Key == InspectionColumns.Equipment
            || cell.Key == InspectionColumns.Threat
            || cell.Key == InspectionColumns.Technique
        );

    /// <summary>Passing over such a column would leave a finding out.</summary>
    private static Problem? DoubtOf(string header) =>
        Damage().IsMatch(header)
            ? new Problem(
                $"{Problem.Quote(header)} is not understood, and may speak of damage.",
                "Put what it says under finding, thinnest_mm or remarks. Or with --mapping, say what the column is, or that it is to be ignored."
            )
            : null;

    [GeneratedRegex("damage|crack|defect|leak|loss|depth|pit", RegexOptions.IgnoreCase)]
    private static partial Regex Damage();
}
