using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Dashboard.Correlated;

internal enum MapLayer
{
    Wall,
    Uncertainty,
    Risk,
}

/// <summary>One location of a map.</summary>
/// <param name="Forecast">Null if its wall is unknown.</param>
internal sealed record MapSpot(ComponentDetails Details, DatedForecast? Forecast, bool WasRead)
{
    public static MapSpot[] Of(CircuitPosterior circuit) =>
        [
            .. circuit
                .Components.Where(component => !component.Retired)
                .Select(component => new MapSpot(
                    component.Details,
                    component.Belief is { } belief
                        ? new DatedForecast(belief.Forecast(), WallLimits.For(component, circuit.Settings).Failure)
                        : null,
                    component.Readings.Count > 0
                )),
        ];

    public double? Value(MapLayer layer, DateOnly on) =>
        layer switch
        {
            MapLayer.Wall => Forecast?.Thickness(on).Mean,
            MapLayer.Uncertainty => Forecast?.Thickness(on).Sd,
            _ => Forecast?.FailureProbability(on),
        };
}

/// <summary>Seven shades from best to worst. They span all the slider's dates, so that a shade keeps its meaning as time moves.</summary>
/// <param name="Bounds">The six values between the shades.</param>
internal sealed record MapScale(MapLayer Layer, double[] Bounds)
{
    public static MapScale Of(MapLayer layer, IReadOnlyList<MapSpot> spots, DateOnly first, DateOnly last)
    {
        if (layer == MapLayer.Risk)
        {
            return new MapScale(layer, [1e-5, 1e-4, 1e-3, 1e-2, 0.1, 0.5]);
        }

        double[] values =
        [
            .. spots
                .SelectMany(spot => new[] { spot.Value(layer, first), spot.Value(layer, last) })
                .OfType<double>()
                .DefaultIfEmpty(0),
        ];
        var (best, worst) =
            layer == MapLayer.Wall ? (values.Max(), Math.Max(0, values.Min())) : (values.Min(), values.Max());
        return new MapScale(layer, [.. Enumerable.Range(1, 6).Select(step => best + ((worst - best) * step / 7))]);
    }

    public int Shade(double value) => Bounds.Count(bound => Layer == MapLayer.Wall ? value < bound : value > bound);

    public string Text(double? value, Units units) =>
        Layer == MapLayer.Risk ? Format.Percent(value) : units.Forecast(value);

    public string Title(Units units) =>
        Layer switch
        {
            MapLayer.Wall => $"Expected wall, {units.Length}",
            MapLayer.Uncertainty => $"Standard deviation of the wall, {units.Length}",
            _ => "Probability that the wall is below its minimum",
        };
}
