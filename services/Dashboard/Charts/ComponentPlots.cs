using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Dashboard.Charts;

/// <summary>The charts of one component, for its page and for reports.</summary>
internal static class ComponentPlots
{
    private const double SmallestProbability = 1e-6;
    private const int MostPoints = 400;

    public static PlotModel Wall(ComponentOutlook outlook, ComponentAssessment figures, Units units)
    {
        double Y(double mm) => units.FromMm(Math.Max(0, mm));
        var walls = outlook
            .Readings.SelectMany(r => new[] { r.ThicknessMm - 2 * r.SdMm, r.ThicknessMm + 2 * r.SdMm })
            .Concat(outlook.Forecast.Select(point => point.ThicknessMm.P95))
            .Concat(
                new[]
                {
                    outlook.NominalMm,
                    0.8 * figures.MinimumMm,
                    figures.MinimumMm is null ? figures.Horizon?.ThicknessMm.P05 : null,
                }.OfType<double>()
            )
            .DefaultIfEmpty(0)
            .ToList();
        var model = Plots.New(
            Plots.YearAxis(),
            new LinearAxis
            {
                Title = $"Wall, {units.Length}",
                Minimum = Y(walls.Min() * 0.97),
                Maximum = Y(walls.Max() * 1.03 + 0.01),
            }
        );
        if (outlook.Forecast.Count > 0)
        {
            var band = new AreaSeries
            {
                Title = "90% band",
                Color = ChartColors.Band,
                Color2 = ChartColors.Band,
                Fill = ChartColors.Band,
                StrokeThickness = 1,
            };
            band.Points.AddRange(
                outlook.Forecast.Select(point => new DataPoint(Plots.X(point.Date), Y(point.ThicknessMm.P05)))
            );
            band.Points2.AddRange(
                outlook.Forecast.Select(point => new DataPoint(Plots.X(point.Date), Y(point.ThicknessMm.P95)))
            );
            model.Series.Add(band);
            model.Series.Add(
                Plots.Line(
                    "Forecast",
                    ChartColors.Accent,
                    outlook.Forecast.Select(point => new DataPoint(Plots.X(point.Date), Y(point.ThicknessMm.Mean)))
                )
            );
        }

        var dates = outlook
            .Readings.Select(r => r.Date)
            .Concat(outlook.Forecast.Select(p => p.Date))
            .Append(figures.AsOf)
            .Append(outlook.Installed ?? figures.AsOf)
            .ToList();
        model.Axes[0].Minimum = Plots.X(dates.Min()) - 0.5;
        model.Axes[0].Maximum = Plots.X(dates.Max()) + 0.1;
        if (figures.MinimumMm is { } minimum)
        {
            model.Series.Add(
                Plots.Line(
                    "Minimum",
                    ChartColors.Danger,
                    [
                        new DataPoint(model.Axes[0].Minimum, Y(minimum)),
                        new DataPoint(model.Axes[0].Maximum, Y(minimum)),
                    ],
                    LineStyle.Dash
                )
            );
        }

        // A sensor has far more ordinary readings than a chart has pixels.
        var stride = 1 + outlook.Readings.Count / MostPoints;
        var shown = outlook.Readings.Where(
            (reading, index) => index % stride == 0 || reading is not { Use: ReadingUse.Used, Surprise: null }
        );
        foreach (var kind in shown.GroupBy(Mark))
        {
            var (title, marker, color) = kind.Key;
            var points = new ScatterErrorSeries
            {
                Title = title,
                MarkerType = marker,
                MarkerFill = color,
                MarkerStroke = color,
                MarkerSize = marker == MarkerType.Circle ? 2.6 : 4,
                ErrorBarColor = color,
                ErrorBarStopWidth = 3,
            };
            points.Points.AddRange(
                kind.Select(reading => new ScatterErrorPoint(
                    Plots.X(reading.Date),
                    Y(reading.ThicknessMm),
                    0,
                    Y(1.645 * reading.SdMm)
                ))
            );
            model.Series.Add(points);
        }

        if (outlook is { Installed: { } installed, NominalMm: { } nominal })
        {
            model.Series.Add(
                new ScatterSeries
                {
                    Title = "Nominal",
                    MarkerType = MarkerType.Square,
                    MarkerFill = ChartColors.Muted,
                    MarkerSize = 3.5,
                    Points = { new ScatterPoint(Plots.X(installed), Y(nominal)) },
                }
            );
        }

        return WithDates(model, figures);
    }

    public static PlotModel Probability(ComponentOutlook outlook, ComponentAssessment figures)
    {
        var axis = new LogarithmicAxis
        {
            Minimum = SmallestProbability,
            Maximum = 1.05,
            LabelFormatter = value => $"{100 * value:0.####}%",
        };
        var model = Plots.New(Plots.YearAxis(), axis);
        var curve = outlook
            .Forecast.Select(point => new DataPoint(
                Plots.X(point.Date),
                Math.Max(SmallestProbability / 10, point.FailureProbability ?? 0)
            ))
            .ToList();
        model.Series.Add(Plots.Line("Chance of being below the minimum", ChartColors.Accent, curve));
        if (figures.Risk is { ProbabilityLimit: var limit } && curve.Count > 0)
        {
            model.Series.Add(
                Plots.Line(
                    $"Limit, {Format.Percent(limit)}",
                    ChartColors.Danger,
                    [new DataPoint(curve[0].X, limit), new DataPoint(curve[^1].X, limit)],
                    LineStyle.Dash
                )
            );
        }

        return WithDates(model, figures);
    }

    public static PlotModel Rate(ComponentOutlook outlook, Units units)
    {
        var model = Plots.New(
            new LinearAxis { Title = $"Rate, {units.Rate}" },
            new LinearAxis
            {
                Title = "Density",
                Minimum = 0,
                MaximumPadding = 0.05,
                LabelFormatter = _ => "",
            }
        );
        if (outlook.RateDensities is [{ Prior: not null }, ..])
        {
            model.Series.Add(
                Plots.Line(
                    "Prior",
                    ChartColors.Muted,
                    outlook.RateDensities.Select(at => new DataPoint(
                        units.RateFromMm(at.RateMmPerYear),
                        at.Prior ?? 0
                    )),
                    LineStyle.Dash
                )
            );
        }

        model.Series.Add(
            Plots.Line(
                "After the readings",
                ChartColors.Accent,
                outlook.RateDensities.Select(at => new DataPoint(units.RateFromMm(at.RateMmPerYear), at.Posterior))
            )
        );
        return model;
    }

    public static PlotModel Cost(IntervalStudy study)
    {
        var least = study.Curve.Min(point => point.CostPerYear);
        var model = Plots.New(
            new LinearAxis
            {
                Title = "Interval from new, years",
                Minimum = 0,
                Maximum = study.Curve.Last(point => point.CostPerYear <= 3 * least).IntervalYears + 1,
            },
            new LinearAxis
            {
                Title = "Cost a year",
                Minimum = 0,
                Maximum = Math.Max(1e-9, 3 * least),
                StringFormat = "#,0.##",
            }
        );
        model.Annotations.Add(
            new RectangleAnnotation
            {
                MinimumX = study.FlatRange.FromYears - 0.5,
                MaximumX = study.FlatRange.ToYears + 0.5,
                Fill = ChartColors.Band,
                Layer = AnnotationLayer.BelowAxes,
            }
        );
        model.Series.Add(
            Plots.Line(
                null,
                ChartColors.Accent,
                study.Curve.Select(point => new DataPoint(point.IntervalYears, point.CostPerYear))
            )
        );
        model.Annotations.Add(Plots.Marker(study.OptimalIntervalYears, "Best"));
        return model;
    }

    /// <summary>Each kind has its own shape, so that colour is not needed to tell them apart.</summary>
    private static (string Title, MarkerType Marker, OxyColor Color) Mark(ScoredReading reading) =>
        reading switch
        {
            { Use: ReadingUse.Excluded } => ("Excluded", MarkerType.Cross, ChartColors.Muted),
            { Use: ReadingUse.EarlierWall } => ("Earlier wall", MarkerType.Plus, ChartColors.Muted),
            { Suspect: true } => ("Suspect", MarkerType.Star, ChartColors.Warning),
            { Use: ReadingUse.Held } => ("Held for review", MarkerType.Triangle, ChartColors.Warning),
            { Surprise: not null } => ("Surprise", MarkerType.Diamond, ChartColors.Danger),
            _ => ("Readings", MarkerType.Circle, ChartColors.Text),
        };

    private static PlotModel WithDates(PlotModel model, ComponentAssessment figures)
    {
        model.Annotations.Add(Plots.Marker(Plots.X(figures.AsOf), "Now"));
        if (figures.NextInspection is { Date: var due } && due > figures.AsOf)
        {
            model.Annotations.Add(Plots.Marker(Plots.X(due), "Due", 0.92));
        }

        return model;
    }
}
