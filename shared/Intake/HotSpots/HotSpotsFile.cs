using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.HotSpots;

namespace RbiPlatform.Intake.HotSpots;

/// <summary>A campaign's findings from a table with one row for each hot spot.</summary>
internal static class HotSpotsFile
{
    public static IReadOnlyList<HotSpot> Read(
        SourceFile file,
        TableOptions? options = null,
        Action<string>? warn = null
    )
    {
        var table = Tables.Read(file, options, "hot_spot", "date", "corroded");
        if (!table.Has("hot_spot") || !table.Has(table.DateHeader) || !table.Has("corroded"))
        {
            throw new RefusedException(
                $"{table.File} needs the columns hot_spot, date and corroded. Add set_aside, with the reason, for special cases."
            );
        }

        var names = new HashSet<string>();
        var hotSpots = table.ReadRows(row =>
        {
            var name = row.Text("hot_spot") ?? throw row.Refuse("The hot spot has no name. Fill it in.");
            var finding = new HotSpotFinding(
                name,
                row.Date(table.DateHeader) ?? throw row.Refuse("The hot spot has no date. Fill it in."),
                Corroded(row)
            )
            {
                Note = row.Text("note"),
            };
            if (!names.Add(HotSpotNames.Key(name)))
            {
                throw row.Refuse($"Hot spot {Problem.Quote(name)} is listed twice. Keep the row that stands.");
            }

            var setAside = row.Text("set_aside") is { } reason
                ? new SpecialCase(name, reason) { Replacement = row.Text("replacement") }
                : null;
            if (!finding.Corroded && setAside is null)
            {
                row.RequireHarmlessRemark("note", "Mark the hot spot as corroded, or set it aside with the reason.");
            }

            return new HotSpot(finding, setAside);
        });
        table.Skip("replacement");
        table.RefuseDoubtfulColumns();
        table.Warnings.ToList().ForEach(warning => warn?.Invoke(warning));
        return hotSpots;
    }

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
