using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using RbiPlatform.Assessment;
using RbiPlatform.Dashboard.Charts;

namespace RbiPlatform.Dashboard.Equipment;

internal static class RiskPlots
{
    /// <summary>More marks than this would only hide each other, so the least risky are left out.</summary>
    public const int MostMarks = 600;

    /// <summary>Leaks a year against consequence. On these scales, equal risks lie on a straight line.</summary>
    /// <param name="target">The most risk a year that is tolerated, if there is such a target.</param>
    public static PlotModel FrequencyAgainstConsequence(
        IReadOnlyList<(double Consequence, double Leaks)> equipment,
        string axis,
        double? target,
        double leakTarget
    )
    {
        var across = Decades(axis, equipment.Select(piece => piece.Consequence), Format.Short);
        var up = Decades("Leaks a year", equipment.Select(piece => piece.Leaks).Append(leakTarget), leaks =>
            $"{leaks:0E+0}"
        );
        var model = Plots.New(across, up);
        var marked = equipment.OrderByDescending(piece => piece.Consequence * piece.Leaks).Take(MostMarks);
        var isBeyond = marked.ToLookup(piece => piece.Leaks > leakTarget || piece.Leaks * piece.Consequence > target);
        model.Series.Add(Marks("Within", MarkerType.Circle, ChartColors.Accent, isBeyond[false]));
        model.Series.Add(Marks("Beyond", MarkerType.Triangle, ChartColors.Danger, isBeyond[true]));
        double[] ends = [across.Minimum, across.Maximum];
        model.Series.Add(
            Plots.Line(
                "Leak target",
                ChartColors.Warning,
                ends.Select(x => new DataPoint(x, leakTarget)),
                LineStyle.Dash
            )
        );
        if (target is { } risk)
        {
            model.Series.Add(
                Plots.Line("Risk target", ChartColors.Warning, ends.Select(x => new DataPoint(x, risk / x)))
            );
        }

        return model;
    }

    /// <summary>An axis of whole decades that holds all the values.</summary>
    public static LogarithmicAxis Decades(string title, IEnumerable<double> values, Func<double, string> label)
    {
        double[] logs = [.. values.Select(Math.Log10)];
        return new LogarithmicAxis
        {
            Title = title,
            Minimum = Math.Pow(10, Math.Floor(logs.Min() - 0.1)),
            Maximum = Math.Pow(10, Math.Ceiling(logs.Max() + 0.1)),
            LabelFormatter = value =>
                Math.Abs(Math.Log10(value) - Math.Round(Math.Log10(value))) < 1e-6
                    ? label(Math.Pow(10, Math.Round(Math.Log10(value))))
                    : "",
        };
    }

    private static ScatterSeries Marks(
        string title,
        MarkerType shape,
        OxyColor color,
        IEnumerable<(double Consequence, double Leaks)> equipment
    )
    {
        var marks = new ScatterSeries
        {
            Title = title,
            MarkerType = shape,
            MarkerFill = color,
            MarkerSize = 3.5,
        };
        marks.Points.AddRange(equipment.Select(piece => new ScatterPoint(piece.Consequence, piece.Leaks)));
        return marks;
    }
}
