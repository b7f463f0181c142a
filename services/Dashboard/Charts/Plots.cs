using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using RbiPlatform.Assessment;

namespace RbiPlatform.Dashboard.Charts;

/// <summary>The house style of charts, and their rendering as SVG that scales.</summary>
internal static partial class Plots
{
    private static int drawn;

    public static PlotModel New(Axis horizontal, Axis vertical)
    {
        var model = new PlotModel
        {
            TextColor = ChartColors.Text,
            PlotAreaBorderThickness = new OxyThickness(0),
            DefaultFontSize = 12,
            Padding = new OxyThickness(2, 6, 14, 4),
        };
        horizontal.Position = AxisPosition.Bottom;
        vertical.Position = AxisPosition.Left;
        vertical.MajorGridlineStyle = LineStyle.Solid;
        horizontal.AxislineStyle = LineStyle.Solid;
        vertical.TickStyle = TickStyle.None;
        vertical.IntervalLength = 40;
        vertical.AxisTitleDistance = 10;
        foreach (var axis in (Axis[])[horizontal, vertical])
        {
            axis.TextColor = ChartColors.Muted;
            axis.TitleColor = ChartColors.Muted;
            axis.TicklineColor = ChartColors.Muted;
            axis.AxislineColor = ChartColors.Muted;
            axis.MajorGridlineColor = ChartColors.Grid;
            axis.MinorTickSize = 0;
            model.Axes.Add(axis);
        }

        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendTextColor = ChartColors.Muted,
                LegendItemSpacing = 26,
                LegendPadding = 4,
            }
        );
        return model;
    }

    /// <summary>An axis of calendar years. Place dates on it with <see cref="X"/>.</summary>
    public static LinearAxis YearAxis() => new() { StringFormat = "0", MinimumMajorStep = 1 };

    public static double X(DateOnly date) => date.Year + (date.DayOfYear - 1) / Years.Days;

    public static LineSeries Line(
        string? title,
        OxyColor color,
        IEnumerable<DataPoint> points,
        LineStyle style = LineStyle.Solid
    )
    {
        var line = new LineSeries
        {
            Title = title,
            Color = color,
            LineStyle = style,
            StrokeThickness = 2,
        };
        line.Points.AddRange(points);
        return line;
    }

    public static LineAnnotation Marker(double x, string text, double height = 1) =>
        new LineAnnotation
        {
            Type = LineAnnotationType.Vertical,
            X = x,
            Text = text,
            Color = ChartColors.Muted,
            TextColor = ChartColors.Muted,
            LineStyle = LineStyle.Dot,
            TextOrientation = AnnotationTextOrientation.Horizontal,
            TextHorizontalAlignment = HorizontalAlignment.Left,
            TextLinePosition = height,
            TextPadding = 4,
            TextMargin = 2,
        };

    /// <summary>OxyPlot escapes all text, so the result is safe to put in a page.</summary>
    public static string Svg(PlotModel model, int width, int height)
    {
        var svg = SvgExporter.ExportToString(model, width, height, isDocument: false, new BrowserText());
        var body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];

        // Charts in one page share its ids.
        body = ClipId().Replace(body, $"${{1}}clip{Interlocked.Increment(ref drawn)}-");
        return $"<svg viewBox=\"0 0 {width} {height}\" aria-hidden=\"true\" xmlns=\"http://www.w3.org/2000/svg\">{ChartColors.ToVariables(body)}";
    }

    [GeneratedRegex("(id=\"|url\\(#)clipPath")]
    private static partial Regex ClipId();
}
