using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Dashboard.Charts;
using RbiPlatform.Models.HotSpots;

namespace RbiPlatform.Dashboard.HotSpots;

internal static class HotSpotPlots
{
    private const int DensityPoints = 100;

    /// <summary>The sensitivity diagram of Berner (2011), figure 3.2, with where the campaign stands.</summary>
    public static PlotModel Curve(HotSpotAssessment result)
    {
        var model = Plots.New(
            new LinearAxis
            {
                Title = "Hot spots inspected",
                MinimumMajorStep = 1,
                Minimum = 0,
            },
            new LinearAxis
            {
                Title = "Share unfound",
                StringFormat = "0.#%",
                Minimum = 0,
                MaximumPadding = 0.06,
            }
        );
        model.Series.Add(
            Plots.Line(
                "If all are clean",
                ChartColors.Accent,
                result.Curve.Select(point => new DataPoint(point.Clean, point.UnfoundShare))
            )
        );
        if (result.Target is { } target)
        {
            model.Series.Add(
                Plots.Line(
                    "Target",
                    ChartColors.Danger,
                    [new DataPoint(0, target), new DataPoint(result.Curve[^1].Clean, target)],
                    LineStyle.Dash
                )
            );
        }

        if (result.Required is { } required)
        {
            model.Annotations.Add(Plots.Marker(required, $"{required} needed"));
        }

        model.Series.Add(
            new ScatterSeries
            {
                Title = "Now",
                MarkerType = MarkerType.Circle,
                MarkerFill = ChartColors.Text,
                MarkerSize = 5,
                Points = { new ScatterPoint(result.Inspected, result.UnfoundShare) },
            }
        );
        return model;
    }

    public static PlotModel Belief(HotSpotCampaign campaign)
    {
        var result = campaign.Assessment;
        var group = new HotSpotGroup(result.Alpha, result.Beta, campaign.Terms.DetectionProbability);
        var model = Plots.New(
            new LinearAxis
            {
                Title = "Share of hot spots corroded",
                StringFormat = "0%",
                Minimum = 0,
                Maximum = 1,
            },
            new LinearAxis
            {
                Title = "Density",
                Minimum = 0,
                MaximumPadding = 0.06,
            }
        );
        model.Series.Add(Plots.Line("Prior", ChartColors.Muted, Density(group.After(0, 0)), LineStyle.Dash));
        model.Series.Add(
            Plots.Line("After the findings", ChartColors.Accent, Density(group.After(result.Inspected, result.Found)))
        );
        return model;
    }

    private static IEnumerable<DataPoint> Density(CorrodedShare belief) =>
        Enumerable
            .Range(0, DensityPoints)
            .Select(i => (i + 0.5) / DensityPoints)
            .Append(belief.Mean)
            .Order()
            .Select(share => new DataPoint(share, belief.Density(share)));
}
