using OxyPlot;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Dashboard.Charts;
using RbiPlatform.Dashboard.Equipment;

namespace RbiPlatform.Dashboard.Threats;

internal static class ThreatPlots
{
    /// <summary>More lines than this could not be told apart.</summary>
    private static readonly LineStyle[] Styles = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot, LineStyle.DashDot];

    /// <summary>The leaks a year of the greatest threats and of all, with and without the tasks, against the target.</summary>
    public static PlotModel Outlook(EquipmentAssessment piece)
    {
        var (days, target) = (piece.Outlook, piece.TargetLeaksPerYear!.Value);
        var least = Math.Min(target, days.Min(day => day.WithTasks)) / 100;
        var threats = piece
            .Threats.Where(threat => threat.Outlook is [.., var last] && last > least)
            .OrderByDescending(threat => threat.Outlook[^1])
            .Take(Styles.Length)
            .ToList();
        var values = days.SelectMany(day => new[] { day.LeaksPerYear, day.WithTasks })
            .Concat(threats.SelectMany(threat => threat.Outlook))
            .Append(target);
        var model = Plots.New(
            Plots.YearAxis(),
            RiskPlots.Decades("Leaks a year", values.Select(leaks => Math.Max(least, leaks)), leaks => $"{leaks:0E+0}")
        );
        IEnumerable<DataPoint> Points(IEnumerable<double> leaks) =>
            days.Zip(leaks, (day, value) => new DataPoint(Plots.X(day.Date), Math.Max(least, value)));

        model.Series.Add(
            Plots.Line("If nothing is done", ChartColors.Danger, Points(days.Select(day => day.LeaksPerYear)))
        );
        if (days.Any(day => day.WithTasks < day.LeaksPerYear))
        {
            model.Series.Add(
                Plots.Line("With its tasks", ChartColors.Accent, Points(days.Select(day => day.WithTasks)))
            );
        }

        model.Series.Add(Plots.Line("Target", ChartColors.Warning, Points(days.Select(_ => target)), LineStyle.Dash));
        foreach (var (threat, style) in threats.Zip(Styles))
        {
            var line = Plots.Line(threat.Title, ChartColors.Muted, Points(threat.Outlook), style);
            line.StrokeThickness = 1.25;
            model.Series.Add(line);
        }

        return model;
    }
}
