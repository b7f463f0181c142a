namespace RbiPlatform.Models.Robust.Listings;

/// <summary>
/// The ways in which a run can have left out a feature that a later run lists: it was too shallow, it was missed, or
/// it is a pit that has opened since.
/// </summary>
internal static class UnlistedFeature
{
    /// <summary>Without a known start, an old feature's depth is this uncertain, as a share of the wall.</summary>
    private const double UnknownDepthSpread = 0.15;

    /// <summary>A new pit owes nothing to its line's rates. In mm a year, from about 0.1 to several.</summary>
    private static readonly RatePriorMixture NewPitRates = new(Median: 0.5, LogSd: 0.9);

    /// <summary>When a new pit opened, as a share of the time from the run to the first listing.</summary>
    private static readonly (double Share, double Chance)[] Openings = [(0, 0.6), (0.3, 0.25), (0.6, 0.15)];

    /// <summary>The hypotheses on the day of the run, with weights that add up to 1.</summary>
    /// <param name="installed">Those about the wall when it went in.</param>
    public static List<Hypothesis> On(
        RunLook run,
        WallRecord wall,
        List<Hypothesis> installed,
        Hyperparameters hyperparameters
    )
    {
        var all = new List<Hypothesis>();
        var pace = wall.PaceIn(hyperparameters);
        foreach (var old in installed)
        {
            var state = wall.NominalMm is null
                ? old.State.WithWall(run.ListedBelowMm, Math.Pow(UnknownDepthSpread * run.SoundMm, 2))
                : old.State.After(pace.Between(0, wall.AgeOn(run.Day)), hyperparameters.ProcessNoise);
            var (chance, shallow) = run.GivenShallow(state);
            var weight = old.Weight * (1 - Chances.NewPit);
            all.Add(new Hypothesis(weight * (1 - Chances.MissedFeature) * chance, shallow));
            all.Add(new Hypothesis(weight * Chances.MissedFeature, state));
        }

        all.AddRange(NewPits(run, pace.Between(wall.AgeOn(run.Day), wall.AgeOn(wall.Surveys[0].Day))));
        var total = all.Sum(one => one.Weight);
        return all.ConvertAll(one => one with { Weight = one.Weight / total });
    }

    private static IEnumerable<Hypothesis> NewPits(RunLook run, Stretch untilListed)
    {
        var ladder = NewPitRates.Hypotheses();
        var total = ladder.Sum(rung => rung.Weight);
        var pace = untilListed.PacedYears / untilListed.Years;
        var startVariance = Math.Pow(Hyperparameters.StartSpread * run.SoundMm, 2);
        foreach (var (share, chance) in Openings)
        {
            // A pit that opens later is followed as if it had that much more wall to lose first.
            var delay = share * untilListed.PacedYears;
            foreach (var rung in ladder)
            {
                var (rate, variance) = (rung.State.Rate / pace, rung.State.RateVariance / (pace * pace));
                yield return new Hypothesis(
                    Chances.NewPit * chance * rung.Weight / total,
                    new WallAndRate(
                        run.SoundMm + delay * rate,
                        rate,
                        startVariance + delay * delay * variance,
                        variance,
                        delay * variance
                    )
                );
            }
        }
    }
}
