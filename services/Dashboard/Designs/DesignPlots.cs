using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Dashboard.Charts;

namespace RbiPlatform.Dashboard.Designs;

internal static class DesignPlots
{
    public static PlotModel Benefit(
        InspectionDesign design,
        DesignCriterion criterion,
        IEnumerable<DesignJob> others,
        Units units
    )
    {
        var isLength = criterion is DesignCriterion.MaxSd or DesignCriterion.MeanSd;
        DataPoint At(DesignFigures figures)
        {
            var value = DesignNames.Value(figures, criterion) ?? double.NaN;
            return new DataPoint(figures.Readings, isLength ? units.FromMm(value) : value);
        }

        var model = Plots.New(
            new LinearAxis
            {
                Title = "Readings",
                Minimum = 0,
                MinimumMajorStep = 1,
                MaximumPadding = 0.06,
            },
            new LinearAxis
            {
                Title = DesignNames.Label(criterion) + (isLength ? $", {units.Length}" : ""),
                MinimumPadding = 0.08,
                MaximumPadding = 0.12,
                StringFormat = "#,0.###",
            }
        );
        model.Series.Add(
            Plots.Line(
                design.Curve.Count > 0 ? "Step by step" : null,
                ChartColors.Accent,
                design.Curve.DefaultIfEmpty(design.Nothing).Select(At)
            )
        );
        var own = new ScatterPoint(At(design).X, At(design).Y);
        model.Series.Add(
            new ScatterSeries
            {
                Title = "This design",
                MarkerType = MarkerType.Diamond,
                MarkerSize = 7,
                MarkerFill = ChartColors.Danger,
                Points = { own },
            }
        );
        bool Comparable(DesignJob job) =>
            job.Design is { } other
            && (other.InspectOn, other.Horizon) == (design.InspectOn, design.Horizon)
            && other.Circuits.SequenceEqual(design.Circuits);
        foreach (var job in others.Where(Comparable).Take(8))
        {
            var point = At(job.Design!);
            model.Series.Add(
                new ScatterSeries
                {
                    MarkerType = MarkerType.Circle,
                    MarkerSize = 4,
                    MarkerFill = ChartColors.Muted,
                    Points = { new ScatterPoint(point.X, point.Y) },
                }
            );
            model.Annotations.Add(
                new TextAnnotation
                {
                    Text = job.Id,
                    TextPosition = point,
                    Offset = new ScreenVector(0, -3),
                    TextColor = ChartColors.Muted,
                    StrokeThickness = 0,
                }
            );
        }

        return model;
    }

    /// <summary>Figure 11 of Little et al. Missed alarms lie in the lower right, and false ones in the upper left.</summary>
    public static PlotModel Alarms(AlarmComparison alarms)
    {
        static LinearAxis Risk(string title) =>
            new LinearAxis
            {
                Title = title,
                Minimum = -0.02,
                Maximum = 1.02,
                StringFormat = "0%",
            };
        var model = Plots.New(Risk("Risk after full inspection"), Risk("Risk after this design"));
        foreach (
            var kind in alarms.Inspections.GroupBy(one =>
                (Scheme: one.Scheme >= alarms.Threshold, Full: one.Full >= alarms.Threshold) switch
                {
                    (false, true) => ("Missed", MarkerType.Triangle, ChartColors.Danger),
                    (true, false) => ("False", MarkerType.Square, ChartColors.Warning),
                    _ => ("Agreed", MarkerType.Circle, ChartColors.Accent),
                }
            )
        )
        {
            var (title, marker, color) = kind.Key;
            var points = new ScatterSeries
            {
                Title = title,
                MarkerType = marker,
                MarkerFill = color,
                MarkerSize = 2.5,
            };
            points.Points.AddRange(kind.Select(one => new ScatterPoint(one.Full, one.Scheme)));
            model.Series.Add(points);
        }

        model.Annotations.Add(Plots.Marker(alarms.Threshold, "Alarm"));
        model.Annotations.Add(
            new LineAnnotation
            {
                Type = LineAnnotationType.Horizontal,
                Y = alarms.Threshold,
                Color = ChartColors.Muted,
                LineStyle = LineStyle.Dot,
            }
        );
        return model;
    }
}
