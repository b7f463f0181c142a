using MathNet.Numerics.Statistics;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models;
using RbiPlatform.Models.Robust;
using RbiPlatform.Models.Robust.Learning;
using RbiPlatform.Models.Robust.Listings;

namespace RbiPlatform.Assessment.Histories.PigRuns;

/// <summary>
/// Finds the runs of a circuit's pipelines in the readings of their features. Nothing of a run is stored, so the order
/// of imports and withdrawals does not matter.
/// </summary>
internal static class LineRuns
{
    /// <summary>The attribute that makes a component a feature, and names its line.</summary>
    private const string Pipeline = "pipeline";

    /// <summary>A run with fewer features may have none near its threshold.</summary>
    private const int FewestForCutOff = 20;

    /// <summary>The step in which a bias moves, as a share of the wall. See <see cref="Quantised"/>.</summary>
    private const double BiasStep = 0.0025;

    /// <summary>Gives each feature the runs of its line.</summary>
    public static ComponentLife[] AddTo(ComponentLife[] lives, Memo? memo)
    {
        var lines = lives
            .Where(life => LineOf(life) is not null)
            .GroupBy(life => LineOf(life)!)
            .ToDictionary(line => line.Key, line => RunsOf([.. line.SelectMany(life => life.Walls)]));
        if (lines.Values.All(runs => runs.Length == 0))
        {
            return lives;
        }

        var inputs = lives.Select(life =>
            (Life: life, Runs: new Listed<PigRun>(LineOf(life) is { } line ? lines[line] : []))
        );
        return Memo.Map(memo, "pig runs", [.. inputs], input => FeatureRuns.AddTo(input.Life, input.Runs.Items));
    }

    private static string? LineOf(ComponentLife life) => life.Details.Attributes?.GetValueOrDefault(Pipeline);

    private static PigRun[] RunsOf(WallLife[] walls)
    {
        var listings = walls
            .SelectMany(wall => wall.Readings, (wall, recorded) => (Wall: wall, recorded.Reading))
            .Where(one => PigRun.Lists(one.Reading))
            .GroupBy(one => one.Reading.Date)
            .OrderBy(day => day.Key)
            .Select(day => Listing.Of([.. day]))
            .ToList();

        // Each run is compared with the latest one before it that shares enough features.
        var biases = new Dictionary<DateOnly, double>();
        foreach (var (index, later) in listings.Index())
        {
            foreach (var earlier in listings.Take(index).Reverse())
            {
                if (Pairs(earlier, later) is { Count: >= RunBias.FewestPairs } pairs)
                {
                    biases.TryAdd(earlier.Run.Date, 0);
                    biases[later.Run.Date] =
                        biases[earlier.Run.Date] + RunBias.Difference(pairs, earlier.Run.Sd, later.Run.Sd);
                    break;
                }
            }
        }

        // Nothing says which run is right, so the one that reads deepest is believed.
        var deepest = biases.Values.DefaultIfEmpty().Max();
        return
        [
            .. listings.Select(listing =>
                listing.Run with
                {
                    Shortfall = Quantised.To(deepest - biases.GetValueOrDefault(listing.Run.Date, deepest), BiasStep),
                }
            ),
        ];
    }

    private static List<DepthPair> Pairs(Listing earlier, Listing later)
    {
        var years = Years.Between(earlier.Run.Date, later.Run.Date);

        DepthPair Pair(WallLife wall, Reading reading)
        {
            var (before, after) = (PigRun.DepthOf(earlier.Features[wall]), PigRun.DepthOf(reading));
            var rate = wall.HasStart
                ? (before + after) / 2 / (Years.Between(wall.Origin, earlier.Run.Date) + years / 2)
                : RobustParameters.DefaultRate / reading.Flaw!.WallMm;
            return new DepthPair(before, after, rate * years);
        }

        return
        [
            .. later
                .Features.Where(one => earlier.Features.ContainsKey(one.Key))
                .Select(one => Pair(one.Key, one.Value)),
        ];
    }

    /// <param name="Features">The thinnest reading of each.</param>
    private sealed record Listing(PigRun Run, Dictionary<WallLife, Reading> Features)
    {
        /// <summary>As a share of the wall. Two runs without any error could not be weighed against each other.</summary>
        private const double LeastSd = 0.001;

        public static Listing Of(List<(WallLife Wall, Reading Reading)> listed)
        {
            var features = new Dictionary<WallLife, Reading>(ReferenceEqualityComparer.Instance);
            listed.ForEach(one => features[one.Wall] = one.Reading);
            var sds = listed.Select(one =>
                (one.Reading.SdMm ?? MeasuringMethods.InLineSdMm) / one.Reading.Flaw!.WallMm
            );
            var run = new PigRun(
                listed[0].Reading.Date,
                listed.Min(one => PigRun.DepthOf(one.Reading)),
                Math.Max(LeastSd, sds.Median()),
                features.Count >= FewestForCutOff
            );
            return new Listing(run, features);
        }
    }
}
