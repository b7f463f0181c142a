using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;

namespace RbiPlatform.Intake.Register;

internal static class RegisterSheetReader
{
    /// <summary>A minimum in inches that is taken for mm is under this share of the nominal wall.</summary>
    private const double InchesAsMm = 0.04;

    public static void Read(Layout layout, FileValues values, ComponentBook book, FindingLog log)
    {
        var rows = new RegisterRowReader(layout, values, log);
        var filter = new RowFilter(layout, log);
        foreach (var row in layout.Rows.Where(filter.HoldsData))
        {
            var id = filter.ComponentId(row);
            if (TextRules.CheckName(id, "component") is { } badId)
            {
                log.Error(row.Number, badId);
                continue;
            }

            var entry = book.Find(id, row.Number, anyCase: false);
            var details = entry.FromRegister ?? new ComponentDetails(entry.Id);
            var rowProblem = rows.Read(row, ref details);
            rowProblem ??= entry.Describe(details, entry.BesideReadings);
            PipeWarnings.Check(entry.Details, row.Number, log);
            if (rowProblem is { } problem)
            {
                entry.IsRefused = true;
                log.Error(row.Number, problem);
            }
            else if (
                details.MinimumMm is > 0 and var minimum
                && minimum < InchesAsMm * details.NominalMm
                && log.IsFirst("small minimum")
            )
            {
                log.Warn(
                    row.Number,
                    $"The minimum, {minimum:G6} mm, is a very small part of the nominal wall.",
                    "Check that it is not in inches, here and in later rows."
                );
            }
        }
    }
}
