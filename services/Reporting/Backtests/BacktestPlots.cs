using OxyPlot;
using OxyPlot.Axes;
using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Reporting.Charts;

namespace RbiPlatform.Reporting.Backtests;

internal static class BacktestPlots
{
    public static PlotModel Calibration(IEnumerable<MethodScore> methods)
    {
        static LinearAxis Shares(string title) =>
            new()
            {
                Title = title,
                Minimum = 0,
                Maximum = 1,
                MajorStep = 0.25,
                StringFormat = "0%",
            };
        var model = Plots.New(Shares("Chance that the forecast gave"), Shares("Readings that were thinner"));
        model.Series.Add(Plots.Line("Ideal", Ink.Muted, [new(0, 0), new(1, 1)], LineStyle.Dot));
        foreach (var method in methods.Where(method => method.Calibration.Count > 0))
        {
            var (ink, style) =
                method.Id == Methods.Gamma ? (Ink.Accent, LineStyle.Solid) : (Ink.Warning, LineStyle.Dash);
            model.Series.Add(
                Plots.Line(
                    Methods.Title(method.Id),
                    ink,
                    method.Calibration.Select(point => new DataPoint(point.Probability, point.Observed)),
                    style
                )
            );
        }

        return model;
    }
}
