using MathNet.Numerics.Distributions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Dashboard.Charts;

namespace RbiPlatform.Dashboard.Correlated;

internal static class CorrelatedPlots
{
    private const double BinWidth = 0.5;

    public static PlotModel Thinnest(CircuitRisk risk, Units units)
    {
        var model = Plots.New(
            new LinearAxis { Title = $"Thinnest wall, {units.Length}" },
            new LinearAxis
            {
                Title = "Chance of less",
                Minimum = 0,
                Maximum = 1,
                StringFormat = "0%",
            }
        );
        model.Series.Add(
            Plots.Line(
                null,
                ChartColors.Accent,
                risk.PercentilesMm.Select((mm, index) => new DataPoint(units.FromMm(mm), (index + 1) / 100.0))
            )
        );
        return model;
    }

    public static PlotModel Errors(ForecastErrors errors)
    {
        var model = Plots.New(
            new LinearAxis { Title = "Forecast error, in standard deviations", MajorStep = 1 },
            new LinearAxis
            {
                Title = "Readings",
                Minimum = 0,
                MaximumPadding = 0.05,
            }
        );
        var bars = new RectangleBarSeries { FillColor = ChartColors.Band, StrokeColor = ChartColors.Accent };
        foreach (var (bin, count) in errors.Histogram.Index())
        {
            var left = (bin - (errors.Histogram.Count / 2)) * BinWidth;
            bars.Items.Add(new RectangleBarItem(left, 0, left + BinWidth, count));
        }

        model.Series.Add(bars);
        var normal = Enumerable
            .Range(-40, 81)
            .Select(tenth => new DataPoint(tenth / 10.0, errors.Count * BinWidth * Normal.PDF(0, 1, tenth / 10.0)));
        model.Series.Add(Plots.Line("If the model is right", ChartColors.Text, normal, LineStyle.Dash));
        return model;
    }
}
