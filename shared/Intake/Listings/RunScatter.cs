namespace RbiPlatform.Intake.Listings;

/// <summary>How far two runs put one feature apart. It is learned from the features that stand alone.</summary>
/// <param name="TurnHours">By how much the new tool's clock is turned.</param>
internal sealed record RunScatter(double AlongSdM, double TurnHours, double ClockSdHours)
{
    private const int FewestToLearnFrom = 20;

    /// <summary>Of a normal error, half are smaller than this many standard deviations.</summary>
    private const double MedianError = 0.6745;

    /// <summary>Listings round their places, so the scatter is at least this share of the tolerances.</summary>
    private const double LeastShare = 0.1;

    public static RunScatter Of(IReadOnlyList<Pairing> pairings, double toleranceM)
    {
        var alone = pairings
            .GroupBy(pairing => pairing.Index)
            .Where(own => own.Count() == 1)
            .Select(own => own.First())
            .ToList();
        if (alone.Count < FewestToLearnFrom)
        {
            return new RunScatter(toleranceM / 2, 0, RunPlaces.SameClock / 2);
        }

        double Median(Func<Pairing, double> of) => alone.Select(of).Order().ElementAt(alone.Count / 2);
        var turn = Median(pairing => pairing.Hours);
        return new RunScatter(
            Math.Max(LeastShare * toleranceM, Median(pairing => pairing.GapM) / MedianError),
            turn,
            Math.Max(LeastShare * RunPlaces.SameClock, Median(pairing => Math.Abs(pairing.Hours - turn)) / MedianError)
        );
    }

    /// <summary>The sum of its squared errors, in standard deviations.</summary>
    public double Misfit(Pairing pairing) =>
        Math.Pow(pairing.GapM / AlongSdM, 2) + Math.Pow((pairing.Hours - TurnHours) / ClockSdHours, 2);
}
