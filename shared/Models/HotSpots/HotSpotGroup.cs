namespace RbiPlatform.Models.HotSpots;

/// <summary>How many clean hot spots it takes to trust a corrosion group (Berner, 2011, section 3.1.1).</summary>
/// <param name="Alpha">The beta prior's weight on corroded hot spots.</param>
/// <param name="Beta">Its weight on sound ones.</param>
/// <param name="DetectionProbability">The probability that an inspection finds significant corrosion that is there.</param>
/// <param name="Size">How many hot spots the group has. Null takes it as unlimited, as the thesis does.</param>
internal sealed record HotSpotGroup(double Alpha, double Beta, double DetectionProbability = 1, int? Size = null)
{
    /// <summary>The most hot spots that are counted or asked for.</summary>
    public const int Most = 100_000;

    // Keeps a count that meets the target exactly, as 8 does for Beta(1, 1) and 0.1, from being rounded up.
    private const double Rounding = 1 + 1e-12;

    public CorrodedShare After(int inspected, int found) => new(Alpha, Beta, DetectionProbability, inspected, found);

    /// <summary>
    /// What the target limits: the expected share of hot spots with corrosion that nobody has found.
    /// In an unlimited group that is the posterior mean.
    /// </summary>
    public double UnfoundShare(int inspected, int found)
    {
        var belief = After(inspected, found);
        return Size is { } size ? belief.ExpectedUnfound(size - inspected) / size : belief.Mean;
    }

    /// <summary>The fewest clean results that meet the target, or null if the whole group, or <see cref="Most"/>, would not.</summary>
    public int? Required(double target)
    {
        var tooFew = -1;
        var enough = Size ?? Most;
        if (!Meets(enough))
        {
            return null;
        }

        while (enough - tooFew > 1)
        {
            var middle = (tooFew + enough) / 2;
            (tooFew, enough) = Meets(middle) ? (tooFew, middle) : (middle, enough);
        }

        return enough;

        bool Meets(int clean) => UnfoundShare(clean, 0) <= target * Rounding;
    }
}
