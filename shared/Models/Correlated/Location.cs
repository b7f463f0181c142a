namespace RbiPlatform.Models.Correlated;

/// <summary>A place in a circuit, and the walls that have stood there. All times are years on one calendar.</summary>
/// <param name="RateMmPerYear">The prior mean of the wall loss.</param>
/// <param name="Lives">In order of their starts, the first being the installation. Never empty.</param>
internal sealed record Location(double RateMmPerYear, IReadOnlyList<Life> Lives)
{
    public Location(double installed, double nominalMm, double rateMmPerYear)
        : this(rateMmPerYear, [new Life(installed, nominalMm)]) { }

    public double Installed => Lives[0].Start;

    public Life LifeAt(Probe probe)
    {
        var life = Lives.Count - 1;
        while (
            life > 0
            && (
                Lives[life].Start > probe.Time
                || (Lives[life].Start == probe.Time && probe.Quantity == Quantity.WallAsRead)
            )
        )
        {
            life--;
        }

        return Lives[life];
    }

    /// <summary>Adds a life, unless a replacement starts at the same time, or a restart from a thinner reading.</summary>
    public Location With(Life life)
    {
        life = life with { Start = Math.Max(life.Start, Installed + 1e-8) };
        return Lives.Any(other => other.Start == life.Start && (!other.IsRestart || other.WallMm <= life.WallMm))
            ? this
            : this with
            {
                Lives = [.. Lives.Where(other => other.Start != life.Start).Append(life).OrderBy(other => other.Start)],
            };
    }
}

/// <summary>A new start for the wall, as at a replacement. What was learned of the rate carries over.</summary>
/// <param name="OwnLevelVariance">Doubt about the starting wall that no neighbour shares, in mm².</param>
/// <param name="OwnRateVariance">Doubt about the rate from here on that no neighbour shares, in (mm/year)².</param>
/// <param name="IsRestart">The wall is the same, and only the belief starts again, so it has none of a new wall's variance.</param>
internal readonly record struct Life(
    double Start,
    double WallMm,
    double OwnLevelVariance = 0,
    double OwnRateVariance = 0,
    bool IsRestart = false
)
{
    /// <summary>The expected rise in this location's rate of loss from here on.</summary>
    public double RateChangeMmPerYear { get; init; }

    /// <summary>So wide that the first reading settles the wall, and tells the neighbours nothing.</summary>
    public const double UnknownLevelVariance = 25;
}
