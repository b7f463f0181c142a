using RbiPlatform.Assessment.Constants;

namespace RbiPlatform.Assessment.Threats.Brittle;

/// <summary>The factor of brittle fracture, in straight lines between the margins and the walls of its table.</summary>
internal sealed class BrittleFactors
{
    private const string Wall = "mm";

    private readonly double[] walls;

    /// <summary>For steel as welded and heat-treated: for each wall, the factor by margin.</summary>
    private readonly Dictionary<bool, Polyline[]> columns;

    public BrittleFactors(TableCells cells)
    {
        var headers = cells
            .Header.Select(header =>
                (
                    Header: header,
                    Mm: header.EndsWith(Wall, StringComparison.Ordinal)
                        ? MethodRow.NumberIn(header[..^Wall.Length])
                        : null
                )
            )
            .Where(one => one.Mm is not null)
            .OrderBy(one => one.Mm)
            .ToList();
        var rows = cells.Rows.ToLookup(row => row.OneOf("pwht", "yes", "no") == "yes");
        if (headers.Count == 0 || rows.Count < 2)
        {
            throw cells.Refuse(
                "It needs a column for each wall, such as 25.4mm, and rows with and without heat treatment."
            );
        }

        walls = [.. headers.Select(one => one.Mm!.Value)];
        columns = rows.ToDictionary(
            treated => treated.Key,
            treated => headers.Select(one => Polyline.Of(treated, "margin_k", one.Header)).ToArray()
        );
    }

    /// <param name="marginK">The coldest temperature, less the reference temperature.</param>
    public double Of(bool isHeatTreated, double marginK, double wallMm) =>
        new Polyline(walls, Array.ConvertAll(columns[isHeatTreated], column => column.At(marginK))).At(wallMm);
}
