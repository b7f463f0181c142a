using OxyPlot;
using OxyPlot.Axes;
using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Dashboard.Charts;

namespace RbiPlatform.Dashboard.Backtests;

internal static class BacktestPlots
{
    public static PlotModel Calibration(IEnumerable<MethodScore> methods)
    {
        static LinearAxis Shares(string title) =>
            new LinearAxis
            {
                Title = title,
                Minimum = 0,
                Maximum = 1,
                MajorStep = 0.25,
                StringFormat = "0%",
            };
        var model = Plots.New(Shares("Chance that the forecast gave"), Shares("Readings that were thinner"));
        model.Series.Add(
            Plots.Line("Ideal", ChartColors.Muted, [new DataPoint(0, 0), new DataPoint(1, 1)], LineStyle.Dot)
        );
        foreach (var method in methods.Where(method => method.Calibration.Count > 0))
        {
            var (color, style) = method.Id switch
            {
                Methods.Robust => (ChartColors.Accent, LineStyle.Solid),
                Methods.Gamma => (ChartColors.Text, LineStyle.DashDot),
                _ => (ChartColors.Warning, LineStyle.Dash),
            };
            model.Series.Add(
                Plots.Line(
                    Methods.Title(method.Id),
                    color,
                    method.Calibration.Select(point => new DataPoint(point.Probability, point.Observed)),
                    style
                )
            );
        }

        return model;
    }
}
