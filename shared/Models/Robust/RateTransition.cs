using System.Runtime.CompilerServices;

namespace RbiPlatform.Models.Robust;

/// <summary>A day from which the rates of a whole circuit may have been multiplied by a factor.</summary>
internal readonly record struct CircuitChange(int Day, double Chance, double Factor, double FactorSd);

/// <summary>
/// One way in which a wall's rate may behave over a stretch of time: it is multiplied by a factor on the way.
/// </summary>
/// <param name="At">The share of the stretch that passes before that.</param>
internal readonly record struct RateTransition(Change Change, double Chance, double At, double Factor, double FactorSd)
{
    /// <summary>
    /// For a very slow wall. One that loses 0.1 mm a year speeds up 2.6 times, and one that loses 0.5, 1.6 times.
    /// </summary>
    private const double AccelerationFactor = 4;

    /// <summary>The standard deviation of that factor.</summary>
    private const double AccelerationSd = 1.2;

    /// <summary>The rate, in mm a year, at which an acceleration adds half as much in proportion.</summary>
    private const double FastRate = 0.115;

    /// <summary>A wall that slows keeps about a third of its rate.</summary>
    private const double SlowingFactor = 0.35;

    /// <summary>The standard deviation of that factor.</summary>
    private const double SlowingSd = 0.2;

    /// <summary>
    /// The day of an acceleration is unknown, so the middle of each half of the stretch stands for that half.
    /// </summary>
    private const double EarlyShare = 0.25;

    /// <summary>The middle of the later half.</summary>
    private const double LateShare = 0.75;

    public static RateTransition Steady(double chance) => new(Change.None, chance, 1, 1, 0);

    public static RateTransition Acceleration(double chance, double at) =>
        new(Change.Accelerated, chance, at, AccelerationFactor, AccelerationSd);

    /// <summary>Every way from one day to another, the steady one first. Their chances add up to 1.</summary>
    /// <param name="changes">The circuit's changes that fall in the stretch. Earlier ones count from its start.</param>
    public static List<RateTransition> Between(
        int fromDay,
        int toDay,
        IReadOnlyList<CircuitChange> changes,
        double volatility
    )
    {
        var years = volatility * (toDay - fromDay) / JulianYear.Days;
        var alone = Math.Max(0, 1 - changes.Sum(change => change.Chance));
        var accelerates = alone * Chances.Within(years, Chances.AccelerationPerYear);
        var slows = (alone - accelerates) * Chances.Within(years, Chances.SlowingPerYear);
        List<RateTransition> transitions =
        [
            Steady(alone - accelerates - slows),
            Acceleration(accelerates / 2, at: EarlyShare),
            Acceleration(accelerates / 2, at: LateShare),
            new RateTransition(Change.Slowed, slows, At: 0.5, SlowingFactor, SlowingSd),
        ];

        foreach (var change in changes)
        {
            var at = Math.Clamp((change.Day - fromDay) / Math.Max(1.0, toDay - fromDay), 0, 1);
            transitions.Add(new RateTransition(Change.WithCircuit, change.Chance, at, change.Factor, change.FactorSd));
        }

        return transitions;
    }

    /// <summary>Whether it is the forecast's main line, against which a survey may be a surprise.</summary>
    public bool IsExpected => Change is Change.None or Change.WithCircuit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WallAndRate Carry(in WallAndRate state, Stretch stretch, ProcessNoise noise)
    {
        if (Change == Change.None)
        {
            return state.After(stretch, noise);
        }

        var share = Change == Change.Accelerated ? 1 / (1 + state.Rate / FastRate) : 1;
        return state
            .After(stretch.Share(At), noise)
            .Times(1 + share * (Factor - 1), share * FactorSd)
            .After(stretch.Share(1 - At), noise);
    }
}
