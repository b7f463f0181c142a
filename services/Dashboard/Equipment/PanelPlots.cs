using System.Text;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Dashboard.Charts;

namespace RbiPlatform.Dashboard.Equipment;

internal static class PanelPlots
{
    public static PlotModel Of(PanelPlot plot, Units units)
    {
        LinearAxis Axis(PlotAxis axis) =>
            new()
            {
                Title = axis.IsWall ? $"{axis.Title}, {units.Length}" : axis.Title,
                MinimumPadding = 0.03,
                MaximumPadding = 0.03,
            };
        double Shown(PlotAxis axis, double value) => axis.IsWall ? units.FromMm(value) : value;

        var model = Plots.New(Axis(plot.X), Axis(plot.Y));
        foreach (var series in plot.Series.Where(series => series.X.Count > 0))
        {
            var points = series.X.Zip(series.Y, (x, y) => new DataPoint(Shown(plot.X, x), Shown(plot.Y, y)));
            model.Series.Add(
                series.Style switch
                {
                    PlotStyles.Points => Dots(Plots.Line(series.Title, ChartColors.Text, points, LineStyle.None)),
                    PlotStyles.BandEdge => Plots.Line(series.Title, ChartColors.Muted, points, LineStyle.Dot),
                    PlotStyles.Limit => Plots.Line(series.Title, ChartColors.Danger, points, LineStyle.Dash),
                    _ => Plots.Line(series.Title, ChartColors.Accent, points),
                }
            );
        }

        return model;
    }

    /// <summary>For a file of its own, which has no page to take its colours from.</summary>
    public static byte[] SvgFile(PanelPlot plot)
    {
        const string Style =
            "<style>svg{--text:#1c2330;--muted:#566072;--line:#dde1e8;--accent:#1f5fbf;--danger:#b3261e;background:#fff}</style>";
        var svg = Plots.Svg(Of(plot, new Units()), 720, 420);
        return Encoding.UTF8.GetBytes(svg.Insert(svg.IndexOf('>', StringComparison.Ordinal) + 1, Style));
    }

    private static LineSeries Dots(LineSeries line)
    {
        (line.MarkerType, line.MarkerSize, line.MarkerFill) = (MarkerType.Circle, 2.5, line.Color);
        return line;
    }
}
