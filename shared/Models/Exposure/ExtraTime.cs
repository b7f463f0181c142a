using RbiPlatform.Models.Robust;

namespace RbiPlatform.Models.Exposure;

/// <summary>The years of corrosion that a wall gains on the calendar.</summary>
/// <param name="Dose">The time outside its operating windows, weighted by how far outside.</param>
/// <param name="Response">The years that it gains for each year of dose.</param>
/// <param name="Stated">What it gains from stated changes of its rate.</param>
internal sealed record ExtraTime(Accrual Dose, double Response, Accrual Stated)
{
    /// <summary>An upset does not strike all walls alike. This is the standard deviation of a wall's share, about 1.</summary>
    public const double WallSpread = 0.4;

    public Stretch AddTo(Stretch stretch, int fromDay, int toDay)
    {
        if (stretch.Years <= 0)
        {
            return stretch;
        }

        var pace = stretch.PacedYears / stretch.Years;
        var extra = pace * (Response * Dose.Between(fromDay, toDay) + Stated.Between(fromDay, toDay));
        return stretch with
        {
            PacedYears = stretch.PacedYears + extra,
            PacedVariance = Math.Pow(WallSpread * extra, 2),
        };
    }
}
