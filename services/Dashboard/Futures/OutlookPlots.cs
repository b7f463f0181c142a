using OxyPlot;
using OxyPlot.Axes;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Futures;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Dashboard.Charts;

namespace RbiPlatform.Dashboard.Futures;

internal static class OutlookPlots
{
    private static readonly OxyColor[] Colors = [ChartColors.Danger, ChartColors.Warning, ChartColors.Accent];

    /// <summary>Each policy's mean, between the ends of its band.</summary>
    public static PlotModel Of(
        IEnumerable<PolicyOutlook> policies,
        string title,
        Func<OutlookYear, OutlookFigure> figure
    )
    {
        var model = Plots.New(
            Plots.YearAxis(),
            new LinearAxis
            {
                Title = title,
                Minimum = 0,
                MinimumRange = 1,
                LabelFormatter = Format.Short,
            }
        );
        foreach (
            var (policy, color) in policies.Select(policy =>
                (policy, Colors[OutlookPolicy.All.Index().First(one => one.Item.Id == policy.Id).Index])
            )
        )
        {
            IEnumerable<DataPoint> Points(Func<OutlookFigure, double> value) =>
                policy.Years.Select(year => new DataPoint(Plots.X(year.Date), value(figure(year))));

            model.Series.Add(Plots.Line(OutlookPolicy.TitleOf(policy.Id), color, Points(one => one.Mean)));
            foreach (var end in new[] { Points(one => one.P05), Points(one => one.P95) })
            {
                var edge = Plots.Line(null, color, end, LineStyle.Dot);
                edge.StrokeThickness = 1;
                model.Series.Add(edge);
            }
        }

        return model;
    }
}
