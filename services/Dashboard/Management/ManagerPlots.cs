using OxyPlot;
using OxyPlot.Axes;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Management;
using RbiPlatform.Dashboard.Charts;

namespace RbiPlatform.Dashboard.Management;

internal static class ManagerPlots
{
    public static PlotModel Trend(ManagerReport report)
    {
        static IEnumerable<DataPoint> Points(IEnumerable<RiskOnDay> days) =>
            days.Where(day => day.RiskPerYear is not null)
                .Select(day => new DataPoint(Plots.X(day.Date), day.RiskPerYear!.Value));

        var model = Plots.New(
            Plots.YearAxis(),
            new LinearAxis
            {
                Minimum = 0,
                MinimumRange = 1,
                MaximumPadding = 0.1,
                LabelFormatter = Format.Short,
            }
        );
        RiskOnDay[] ahead = [report.Trend[^1], new(report.Horizon ?? report.AsOf, report.Risk.RiskPerYearAtHorizon)];
        model.Series.Add(Plots.Line("Risk a year", ChartColors.Accent, Points(report.Trend)));
        model.Series.Add(Plots.Line("If nothing is done", ChartColors.Danger, Points(ahead), LineStyle.Dash));
        return model;
    }
}
