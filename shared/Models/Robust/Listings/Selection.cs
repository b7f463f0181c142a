namespace RbiPlatform.Models.Robust.Listings;

/// <summary>
/// A run lists the features that read deep, so its list is no fair sample of its line. A circuit therefore learns
/// from each feature's readings given the runs that listed it: a truncated likelihood.
/// </summary>
internal static class Selection
{
    /// <summary>
    /// A run is taken to list at least this share of its line's features. A stated tolerance is often wider than the
    /// true one, and a whole list could otherwise pass for noise on sound wall.
    /// </summary>
    private const double LeastListedShare = 0.25;

    /// <summary>Whether anything is known of the depth that the feature was expected to have.</summary>
    public static bool Applies(WallRecord wall) =>
        wall.NominalMm is not null && Array.Exists(wall.Surveys, survey => survey.Run is { IsSelective: true });

    /// <summary>The chances that the runs that listed a feature would do so, and that the others would not.</summary>
    /// <param name="installed">The wall when it went in, at one class of rates.</param>
    public static (double Listed, double Unlisted) ChancesOf(
        WallRecord wall,
        WallAndRate installed,
        Hyperparameters hyperparameters
    )
    {
        double Listed(RunLook run)
        {
            var stretch = wall.PaceIn(hyperparameters).Between(0, wall.AgeOn(run.Day));
            var chance = run.ChanceOfThreshold(installed.After(stretch, hyperparameters.ProcessNoise));
            return (1 - Chances.MissedFeature) * Math.Max(LeastListedShare, chance);
        }

        var listing = wall.Surveys.Select(survey => survey.Run).OfType<RunLook>();
        return (
            listing.Where(run => run.IsSelective).Aggregate(1.0, (chance, run) => chance * Listed(run)),
            wall.Omissions.Where(run => run.IsSelective).Aggregate(1.0, (chance, run) => chance * (1 - Listed(run)))
        );
    }
}
