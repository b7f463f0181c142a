namespace RbiPlatform.Models.Correlated;

/// <summary>A place in a circuit, and the walls that have stood there. All times are years on one calendar.</summary>
/// <param name="RateMmPerYear">The prior mean of the wall loss.</param>
/// <param name="Lives">In order of their starts, the first being the installation. Never empty.</param>
internal sealed record Location(double RateMmPerYear, IReadOnlyList<Life> Lives)
{
    public Location(double installed, double nominalMm, double rateMmPerYear)
        : this(rateMmPerYear, [new Life(installed, nominalMm)])
    {
    }

    public double Installed => Lives[0].Start;

    public int LifeAt(double time)
    {
        var life = Lives.Count - 1;
        while (life > 0 && Lives[life].Start > time)
        {
            life--;
        }

        return life;
    }

    /// <summary>Adds a life, in place of any that starts at the same time.</summary>
    public Location With(Life life) =>
        this with { Lives = [.. Lives.Where(other => other.Start != life.Start).Append(life).OrderBy(other => other.Start)] };
}

/// <summary>A new start for the wall, as at a replacement. What was learned of the rate carries over.</summary>
/// <param name="OwnLevelVariance">Doubt about the starting wall that no neighbour shares, in mm².</param>
/// <param name="OwnRateVariance">Doubt about the rate from here on that no neighbour shares, in (mm/year)².</param>
internal readonly record struct Life(double Start, double WallMm, double OwnLevelVariance = 0, double OwnRateVariance = 0)
{
    /// <summary>So wide that a reading at the start settles the wall, and tells the neighbours nothing.</summary>
    public const double UnknownLevelVariance = 25;
}
