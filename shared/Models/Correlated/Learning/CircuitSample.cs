using RbiPlatform.Models.Correlated.Kernels;

namespace RbiPlatform.Models.Correlated.Learning;

/// <summary>Some of a circuit's locations with their readings, few enough to be fitted hundreds of times.</summary>
/// <param name="Readings">In order of time.</param>
internal sealed record CircuitSample(WallModel Model, Observation[] Readings)
{
    private const int RunLength = 4;
    private const double GoldenRatio = 0.6180339887498949;

    /// <summary>
    /// Takes whole series, because they tell reading error from drift, and short runs of neighbours in the register
    /// from all over the circuit, because they tell near from far.
    /// </summary>
    public static CircuitSample Of(
        Layout layout,
        IReadOnlyList<Location> locations,
        WallParameters parameters,
        IEnumerable<Observation> readings,
        int limit
    )
    {
        var series = readings.GroupBy(reading => reading.Location).OrderBy(group => group.Key).ToArray();
        var longest = Math.Max(limit / 8, limit / Math.Max(1, series.Length));
        var taken = new SortedDictionary<int, Observation[]>();
        var room = limit;
        var fits = series.Sum(group => group.Count()) <= limit;
        foreach (
            var group in series
                .Index()
                .OrderBy(item => item.Index / RunLength * GoldenRatio % 1)
                .Select(item => item.Item)
        )
        {
            Observation[] latest = [.. group.OrderBy(reading => reading.Time).TakeLast(fits ? limit : longest)];
            if (latest.Length <= room)
            {
                taken[group.Key] = latest;
                room = room - latest.Length;
            }
        }

        var sampledModel = new WallModel(
            layout.Subset([.. taken.Keys]),
            [.. taken.Keys.Select(index => locations[index])],
            parameters
        );
        var renumbered = taken.Values.SelectMany(
            (group, index) => group.Select(reading => reading with { Location = index })
        );
        return new CircuitSample(sampledModel, [.. renumbered.OrderBy(reading => reading.Time)]);
    }

    public static CircuitSample Of(WallUpdate update, int limit)
    {
        var model = update.Posterior.Model;
        return Of(model.Layout, model.Locations, model.Parameters, update.Ordinary, limit);
    }

    public WallPosterior Fit(WallParameters parameters) => new(new WallPrior(Model.With(parameters)), Readings);
}
