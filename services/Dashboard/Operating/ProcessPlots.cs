using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Dashboard.Charts;

namespace RbiPlatform.Dashboard.Operating;

internal static class ProcessPlots
{
    private const string WallAxis = "walls";
    private const int MostBars = 500;
    private const int MostWalls = 8;
    private const int ForecastPoints = 40;

    public static PlotModel Tag(TagSeries series, DateOnly today) => Draw(series, series.Days[0].Day, today.AddDays(1));

    /// <summary>The tag above, and beneath it each wall against its own last reading, so that walls of any thickness can be compared.</summary>
    public static PlotModel WithWalls(TagSeries series, CircuitPosterior circuit, Units units)
    {
        var toRead = circuit.Summary.Response?.ToRead.Select(wall => wall.Component).ToList() ?? [];
        var walls = circuit
            .Components.Where(wall => wall is { Retired: false, Belief: not null } && wall.Standing().Any())
            .OrderBy(wall => toRead.IndexOf(wall.Details.Id) is >= 0 and var rank ? rank : toRead.Count)
            .Take(MostWalls)
            .ToList();
        var before = walls
            .SelectMany(wall => wall.Standing())
            .Select(reading => reading.Date)
            .Where(day => day <= series.Days[0].Day);
        var (first, last) = (before.DefaultIfEmpty(series.Days[0].Day).Max().AddDays(-30), circuit.AsOf.AddYears(1));
        var model = Draw(series, first, last);
        var tag = model.Axes[1];
        tag.StartPosition = 0.56;
        model.Axes.Add(
            new LinearAxis
            {
                Key = WallAxis,
                Title = $"Wall less last reading, {units.Length}",
                EndPosition = 0.5,
                Position = AxisPosition.Left,
                TextColor = tag.TextColor,
                TitleColor = tag.TitleColor,
                TickStyle = TickStyle.None,
                MajorGridlineStyle = LineStyle.Solid,
                MajorGridlineColor = ChartColors.Grid,
                IntervalLength = tag.IntervalLength,
                AxisTitleDistance = tag.AxisTitleDistance,
            }
        );
        foreach (var (index, wall) in walls.Index())
        {
            foreach (var drawn in WallSeries(wall, first, last, units, isFirst: index == 0))
            {
                drawn.YAxisKey = WallAxis;
                model.Series.Add(drawn);
            }
        }

        model.Annotations.Add(Plots.Marker(X(circuit.AsOf), "Today"));
        return model;
    }

    private static double X(DateOnly day) => DateTimeAxis.ToDouble(day.ToDateTime(default));

    private static PlotModel Draw(TagSeries series, DateOnly first, DateOnly last)
    {
        var window = series.Window;
        var days = last.DayNumber - first.DayNumber;
        var time = new DateTimeAxis
        {
            Minimum = X(first),
            Maximum = X(last),
            StringFormat = days > 300 ? "yyyy-MM" : "yyyy-MM-dd",
            IntervalType = days switch
            {
                > 1_500 => DateTimeIntervalType.Years,
                > 300 => DateTimeIntervalType.Months,
                _ => DateTimeIntervalType.Days,
            },
            IntervalLength = 90,
            MinimumMajorStep = 1,
        };
        var model = Plots.New(
            time,
            new LinearAxis
            {
                Title = window.Unit ?? window.Tag,
                MaximumPadding = 0.05,
                MinimumPadding = 0.05,
            }
        );

        // A stroke for each day or few, from the least value to the greatest, so that no peak is lost and a gap stays empty.
        var stride = 1 + days / MostBars;
        var strokes = series
            .Days.GroupBy(day => day.Day.DayNumber / stride)
            .Select(group =>
                (X: X(group.First().Day), Least: group.Min(day => day.Least), Greatest: group.Max(day => day.Greatest))
            )
            .ToLookup(stroke => stroke.Least < window.Low || stroke.Greatest > window.High);
        foreach (var kind in strokes.OrderBy(kind => kind.Key))
        {
            var line = Plots.Line(
                kind.Key ? "Outside" : window.Tag,
                kind.Key ? ChartColors.Danger : ChartColors.Accent,
                kind.SelectMany(stroke =>
                    new[]
                    {
                        new DataPoint(stroke.X, stroke.Least),
                        new DataPoint(stroke.X + stride, stroke.Greatest),
                        DataPoint.Undefined,
                    }
                )
            );
            line.MinimumSegmentLength = 0;
            model.Series.Add(line);
        }

        foreach (var (index, limit) in new[] { window.Low, window.High }.OfType<double>().Index())
        {
            DataPoint[] ends = [new(time.Minimum, limit), new(time.Maximum, limit)];
            model.Series.Add(Plots.Line(index == 0 ? "Window" : null, ChartColors.Warning, ends, LineStyle.Dash));
        }

        return model;
    }

    private static IEnumerable<LineSeries> WallSeries(
        ComponentPosterior wall,
        DateOnly first,
        DateOnly last,
        Units units,
        bool isFirst
    )
    {
        var readings = wall.Standing().ToList();
        DataPoint At(DateOnly day, double mm) => new(X(day), units.FromMm(mm - readings[^1].ThicknessMm));
        if (isFirst)
        {
            var forecast = new DatedForecast(wall.Belief!.Forecast(), null);
            var from = forecast.Since > first ? forecast.Since : first;
            var bands = Enumerable
                .Range(0, ForecastPoints + 1)
                .Select(step => from.AddDays((last.DayNumber - from.DayNumber) * step / ForecastPoints))
                .Select(day => (Day: day, Band: forecast.Thickness(day)))
                .ToList();
            var area = new AreaSeries
            {
                Title = $"90% band of {wall.Details.Id}",
                Color = ChartColors.Band,
                Color2 = ChartColors.Band,
                Fill = ChartColors.Band,
            };
            area.Points.AddRange(bands.Select(one => At(one.Day, one.Band.P05)));
            area.Points2.AddRange(bands.Select(one => At(one.Day, one.Band.P95)));
            yield return area;
            yield return Plots.Line(null, ChartColors.Accent, bands.Select(one => At(one.Day, one.Band.Mean)));
        }

        var line = Plots.Line(
            isFirst ? "Readings" : null,
            ChartColors.Muted,
            readings.Where(reading => reading.Date >= first).Select(reading => At(reading.Date, reading.ThicknessMm))
        );
        (line.StrokeThickness, line.MarkerType, line.MarkerSize, line.MarkerFill) = (
            1,
            MarkerType.Circle,
            3,
            ChartColors.Text
        );
        yield return line;
    }
}
