using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace RbiPlatform.Reporting.Charts;

/// <summary>The house style of charts, and their rendering as SVG that scales.</summary>
internal static partial class Plots
{
    private static int drawn;

    public static PlotModel New(Axis horizontal, Axis vertical)
    {
        var model = new PlotModel
        {
            TextColor = Ink.Text,
            PlotAreaBorderThickness = new(0),
            DefaultFontSize = 12,
            Padding = new(2, 6, 14, 4),
        };
        (horizontal.Position, vertical.Position, vertical.MajorGridlineStyle) = (
            AxisPosition.Bottom,
            AxisPosition.Left,
            LineStyle.Solid
        );
        (horizontal.AxislineStyle, vertical.TickStyle, vertical.IntervalLength, vertical.AxisTitleDistance) = (
            LineStyle.Solid,
            TickStyle.None,
            40,
            10
        );
        foreach (var axis in (Axis[])[horizontal, vertical])
        {
            (axis.TextColor, axis.TitleColor, axis.TicklineColor, axis.AxislineColor) = (
                Ink.Muted,
                Ink.Muted,
                Ink.Muted,
                Ink.Muted
            );
            (axis.MajorGridlineColor, axis.MinorTickSize) = (Ink.Grid, 0);
            model.Axes.Add(axis);
        }

        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendTextColor = Ink.Muted,
                LegendItemSpacing = 26,
                LegendPadding = 4,
            }
        );
        return model;
    }

    /// <summary>An axis of calendar years. Place dates on it with <see cref="X"/>.</summary>
    public static LinearAxis YearAxis() => new() { StringFormat = "0", MinimumMajorStep = 1 };

    public static double X(DateOnly date) => date.Year + (date.DayOfYear - 1) / 365.25;

    public static LineSeries Line(
        string? title,
        OxyColor ink,
        IEnumerable<DataPoint> points,
        LineStyle style = LineStyle.Solid
    )
    {
        var line = new LineSeries
        {
            Title = title,
            Color = ink,
            LineStyle = style,
            StrokeThickness = 2,
        };
        line.Points.AddRange(points);
        return line;
    }

    public static LineAnnotation Marker(double x, string text, double height = 1) =>
        new()
        {
            Type = LineAnnotationType.Vertical,
            X = x,
            Text = text,
            Color = Ink.Muted,
            TextColor = Ink.Muted,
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
        return $"<svg viewBox=\"0 0 {width} {height}\" aria-hidden=\"true\" xmlns=\"http://www.w3.org/2000/svg\">{Ink.ToVariables(body)}";
    }

    [GeneratedRegex("(id=\"|url\\(#)clipPath")]
    private static partial Regex ClipId();
}
