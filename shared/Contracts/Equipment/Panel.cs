namespace RbiPlatform.Contracts.Equipment;

/// <summary>A section of a piece's page and report that only its kind has. Lengths in its text are in mm.</summary>
public sealed record Panel(string Id, string Title, IReadOnlyList<string> Paragraphs)
{
    /// <summary>The header, and then the rows. Empty without a table.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Table { get; init; } = [];

    public PanelPlot? Plot { get; init; }

    /// <summary>The ids of other equipment that it speaks of.</summary>
    public IReadOnlyList<string> Related { get; init; } = [];
}

/// <param name="Description">What it shows, for those who cannot see it.</param>
public sealed record PanelPlot(string Description, PlotAxis X, PlotAxis Y, IReadOnlyList<PlotSeries> Series);

/// <param name="IsWall">Its values are in mm, and its title has no unit.</param>
public sealed record PlotAxis(string Title, bool IsWall = false);

/// <param name="Style">One of <see cref="PlotStyles"/>.</param>
/// <param name="Title">Null for one that is not in the legend.</param>
public sealed record PlotSeries(string Style, string? Title, IReadOnlyList<double> X, IReadOnlyList<double> Y);

public static class PlotStyles
{
    public const string Points = "points";
    public const string Line = "line";
    public const string BandEdge = "band-edge";
    public const string Limit = "limit";
}
