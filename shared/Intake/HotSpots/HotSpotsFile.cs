using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.HotSpots;

/// <summary>A campaign's findings from a table with one row for each hot spot.</summary>
internal static class HotSpotsFile
{
    public static IReadOnlyList<HotSpot> Read(SourceFile file)
    {
        var table = Tables.Read(file);
        if (!table.Has("hot_spot") || !table.Has("date") || !table.Has("corroded"))
        {
            throw new RefusedException(
                $"{table.File} needs the columns hot_spot, date and corroded. Add set_aside, with the reason, for special cases."
            );
        }

        var names = new HashSet<string>();
        var hotSpots = new List<HotSpot>();
        foreach (var row in table.Rows)
        {
            var name = row.Text("hot_spot") ?? throw row.Refuse("The hot spot has no name. Fill it in.");
            var finding = new HotSpotFinding(name, Date(row), Corroded(row)) { Note = row.Text("note") };
            if (!names.Add(HotSpotNames.Key(name)))
            {
                throw row.Refuse($"Hot spot {Problem.Quote(name)} is listed twice. Keep the row that stands.");
            }

            var setAside = row.Text("set_aside") is { } reason
                ? new SpecialCase(name, reason) { Replacement = row.Text("replacement") }
                : null;
            hotSpots.Add(new HotSpot(finding, setAside));
        }

        return [.. hotSpots];
    }

    private static DateOnly Date(TableRow row) =>
        row.Text("date") is { Length: >= 10 } text && DateOnly.TryParseExact(text[..10], "yyyy-MM-dd", out var date)
            ? date
            : throw row.Refuse($"{Problem.Quote(row.Text("date") ?? "")} is not a date. Write it as 2024-05-31.");

    private static bool Corroded(TableRow row) =>
        Words.Key(row.Text("corroded") ?? "") switch
        {
            "yes" or "y" or "true" => true,
            "no" or "n" or "false" => false,
            _ => row.Text("corroded") switch
            {
                "1" => true,
                "0" => false,
                var text => throw row.Refuse(
                    $"{Problem.Quote(text ?? "")} under corroded is neither yes nor no. Write one of them."
                ),
            },
        };
}
