using System.Globalization;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Intake.Register;

/// <summary>A column of pipe sizes is metric or inch throughout, so a 20 among 50 and 80 is DN 20.</summary>
internal static class SizeColumns
{
    public static Layout Settle(Layout layout, FindingLog log)
    {
        var column = Array.Find(layout.All(Role.Attribute), column =>
            NamedAttribute.Size.IsMeantBy(column.AttributeName)
        );
        if (column is null || PipeColumns.NamesSystem(column.Header))
        {
            return layout;
        }

        var texts = layout.DataRows.Select(row => row[column.Index].Text).Distinct().ToList();
        var metric = texts.Find(text =>
            KindsOf(text) is (false, true) || text.StartsWith("DN", StringComparison.OrdinalIgnoreCase)
        );
        var inch = texts.Find(text => KindsOf(text) is (true, false) || text.Contains('"') || text.Contains('/'));
        if (metric is null || texts.Find(NeedsMark) is not { } either)
        {
            return layout;
        }

        if (inch is not null && texts.Exists(text => KindsOf(text) is (true, true)))
        {
            var conflict = new Problem(
                $"{Problem.Quote(column.Header)} has the metric size {Problem.Quote(metric)} and the inch size {Problem.Quote(inch)}, so {Problem.Quote(texts.Find(text => KindsOf(text) is (true, true))!)} may be either.",
                "Write all sizes one way, or write each as DN20 or 20\"."
            );
            return layout with { Conflict = layout.Conflict ?? conflict };
        }

        log.Warn(
            null,
            $"{Problem.Quote(column.Header)} holds metric sizes such as {Problem.Quote(metric)}, so {Problem.Quote(either)} is metric too.",
            "If it is in inches, write it as 20\"."
        );
        return layout.WithCells([column.Index], cell =>
            NeedsMark(cell.Text) ? new Cell($"DN{Number(cell.Text)}") : cell
        );
    }

    /// <summary>A metric size that is small enough to be taken for inches.</summary>
    private static bool NeedsMark(string text) => KindsOf(text).IsDn && Number(text) <= PipeSize.All[^1].Nps;

    private static (bool IsNps, bool IsDn) KindsOf(string text) =>
        Number(text) is { } number ? PipeColumns.KindsOf(number) : default;

    private static double? Number(string text) =>
        double.TryParse(
            text.Replace(',', '.').TrimEnd('N', 'B', 'n', 'b', ' '),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : null;
}
