namespace RbiPlatform.Models.Correlated;

/// <summary>The belief about one location's wall and rate of loss at a time.</summary>
internal readonly record struct WallState(
    double Time,
    double WallMm,
    double WallVariance,
    double RateMmPerYear,
    double RateVariance,
    double Covariance
);

/// <summary>One location's forecast for any time, small enough to keep and to send: states at a few times, carried forward between them.</summary>
/// <param name="States">In order of time. Never empty.</param>
internal sealed record WallTrack(
    IReadOnlyList<WallState> States,
    double LevelVariancePerYear,
    double RateVariancePerYear
)
{
    private const int CatchUpStates = 8;

    /// <summary>Exact at the given times, and at every time after the last reading unless an older neighbour has been read at that age.</summary>
    public static WallTrack[] Of(WallUpdate update, IEnumerable<double> times)
    {
        var model = update.Posterior.Model;
        var used = update.Counted.ToArray();
        var lastReading = used.Select(reading => reading.Time).Append(update.Posterior.Earliest).Max();
        var oldestRead = used.Select(reading => reading.Time - model.Locations[reading.Location].Installed)
            .Append(0)
            .Max();
        double[] shared = [.. times.Where(time => time >= update.Posterior.Earliest)];

        double[] TimesOf(Location location)
        {
            var anchor = Math.Max(lastReading, location.Installed);
            var gap = update.Posterior.Prior.ByDate ? 0 : location.Installed + oldestRead - anchor;
            var catchUp = Enumerable
                .Range(1, gap > 1e-6 ? CatchUpStates : 0)
                .Select(step => anchor + (gap * step / CatchUpStates));
            var changes = location
                .Lives.Select(life => life.Start)
                .Concat(model.Parameters.Interventions.Select(change => change.Time));
            var asked = shared.Where(time => time < anchor || gap > 1e-6);
            return
            [
                .. changes.Where(time => time > anchor).Concat(catchUp).Concat(asked).Append(anchor).Distinct().Order(),
            ];
        }

        IEnumerable<WallTrack> TracksOf(int[] locations)
        {
            var walls = locations
                .SelectMany(location => TimesOf(model.Locations[location]).Select(time => new Probe(location, time)))
                .ToArray();
            var rates = walls.Select(probe => probe with { Quantity = Quantity.Rate });
            var beliefs = update.Posterior.About([.. walls, .. rates]);

            WallState StateOf(int wall)
            {
                var rate = walls.Length + wall;
                return new WallState(
                    walls[wall].Time,
                    beliefs.Mean[wall],
                    beliefs.Variance[wall],
                    beliefs.Mean[rate],
                    beliefs.Variance[rate],
                    update.Posterior.Covariance(beliefs, wall, rate)
                );
            }

            foreach (var probes in Enumerable.Range(0, walls.Length).GroupBy(i => walls[i].Location))
            {
                var ownKernel = model.Kernel[probes.Key, probes.Key];
                yield return new WallTrack(
                    [.. probes.Select(StateOf)],
                    ownKernel * model.Parameters.LevelVariancePerYear,
                    ownKernel * model.Parameters.RateVariancePerYear
                );
            }
        }

        return [.. Enumerable.Range(0, model.Locations.Count).Chunk(256).SelectMany(TracksOf)];
    }

    /// <summary>Before the first state, that state.</summary>
    public WallState At(double time)
    {
        var index = States.Count - 1;
        while (index > 0 && States[index].Time > time + 1e-6)
        {
            index--;
        }

        var from = States[index];
        var years = Math.Max(0, time - from.Time);
        var spread =
            LevelVariancePerYear
            - (2 * from.Covariance)
            + (years * (from.RateVariance + (RateVariancePerYear * years / 3)));
        return new WallState(
            time,
            from.WallMm - (years * from.RateMmPerYear),
            Math.Max(WallPosterior.SmallestVariance, from.WallVariance + (years * spread)),
            from.RateMmPerYear,
            from.RateVariance + (RateVariancePerYear * years),
            from.Covariance - (years * (from.RateVariance + (RateVariancePerYear * years / 2)))
        );
    }
}
