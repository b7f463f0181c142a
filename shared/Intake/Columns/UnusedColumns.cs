using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Intake.Columns;

/// <summary>A column that could bear on the wall is used, or is named as unused.</summary>
internal static class UnusedColumns
{
    public static void Report(Layout layout, FindingLog log)
    {
        if (layout.Displaced.Count > 0)
        {
            log.Warn(
                null,
                $"Other columns go before {Problem.List(layout.Displaced.Select(column => column.Header))}, which was not read.",
                "To choose otherwise, use --mapping."
            );
        }

        var unused = layout.Columns.Where(column => CouldBearOnWall(layout, column)).Select(column => column.Header);
        foreach (var headers in unused.Chunk(Problem.MostListed))
        {
            log.Warn(
                null,
                $"No calculation uses {Problem.List(headers)}.",
                "If one should, give the column its meaning with --mapping."
            );
        }
    }

    private static bool CouldBearOnWall(Layout layout, Column column)
    {
        if (
            column is not { Role: Role.Attribute or Role.Ignore, Header.Length: > 0, Rank: not Column.Mapped }
            || layout.Displaced.Any(other => other.Index == column.Index)
        )
        {
            return false;
        }

        if (layout.IsWorkList && WorkListColumns.IsGuidance(column.Header))
        {
            return false;
        }

        if (column.Role == Role.Ignore)
        {
            return true;
        }

        if (
            NamedAttribute.Meaning(column.AttributeName) is not null
            || column.AttributeName is "x" or "y"
            || Vocabulary.Find(column.Header)?.Role == Role.Component
        )
        {
            return false;
        }

        // In a register, other numbers serve as coordinates and groups.
        bool IsTelling(Cell cell) =>
            Remarks.FindingIn(cell.Text) is not null
            || RowStatus.IsVoid(cell.Text)
            || (layout.HasReadings && ThicknessColumns.Roughly(cell) is not null);
        var sample = layout.Sample(column);
        return Vocabulary.SoundsImportant(column.Header)
            || sample.Exists(IsTelling)
            || (sample.Count == 0 && layout.HasReadings);
    }
}

/// <summary>The columns that our own work lists show for the inspector's guidance.</summary>
internal static class WorkListColumns
{
    private static readonly string[] Guidance = ["risk", "reason", "last_", "minimum_source", "code_", "flags"];

    public static bool IsGuidance(string header) =>
        Guidance.Any(start => header.StartsWith(start, StringComparison.OrdinalIgnoreCase));
}
