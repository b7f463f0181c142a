using OxyPlot;

namespace RbiPlatform.Dashboard.Charts;

/// <summary>The colours of charts. Each stands for a CSS variable, so that one drawing serves light, dark and print.</summary>
internal static class ChartColors
{
    private static readonly string[] Variables =
    [
        "text",
        "muted",
        "line",
        "accent",
        "band",
        "danger",
        "warning",
        "surface",
    ];

    public static OxyColor Text { get; } = For("text");

    public static OxyColor Muted { get; } = For("muted");

    public static OxyColor Grid { get; } = For("line");

    public static OxyColor Accent { get; } = For("accent");

    public static OxyColor Band { get; } = For("band");

    public static OxyColor Danger { get; } = For("danger");

    public static OxyColor Warning { get; } = For("warning");

    public static OxyColor Surface { get; } = For("surface");

    public static string ToVariables(string svg) =>
        Variables
            .Index()
            .Aggregate(svg, (text, variable) =>
                text.Replace($"rgb(1,2,{variable.Index})", $"var(--{variable.Item})", StringComparison.Ordinal)
            );

    private static OxyColor For(string variable) => OxyColor.FromRgb(1, 2, (byte)Array.IndexOf(Variables, variable));
}
