using System.Runtime.CompilerServices;

namespace RbiPlatform.Models.Robust;

/// <summary>A day from which the rates of a whole circuit may have been multiplied by a factor.</summary>
internal readonly record struct CircuitChange(int Day, double Chance, double Factor, double FactorSd);

/// <summary>
/// One way in which a wall's rate may behave over a stretch of time: it is multiplied by a factor on the way.
/// </summary>
/// <param name="At">The share of the stretch that passes before that.</param>
internal readonly record struct Passage(Change Change, double Chance, double At, double Factor, double FactorSd)
{
    /// <summary>
    /// For a very slow wall. One that loses 0.1 mm a year quickens 2.6 times, and one that loses 0.5, 1.6 times.
    /// </summary>
    private const double QuickeningFactor = 4;

    private const double QuickeningSd = 1.2;

    /// <summary>The rate, in mm a year, at which a quickening adds half as much in proportion.</summary>
    private const double FastRate = 0.115;

    public static Passage Steady(double chance) => new(Change.None, chance, 1, 1, 0);

    public static Passage Quickening(double chance, double at) =>
        new(Change.Quickened, chance, at, QuickeningFactor, QuickeningSd);

    /// <summary>Every way from one day to another, the steady one first. Their chances add up to 1.</summary>
    /// <param name="changes">The circuit's changes that fall in the stretch. Earlier ones count from its start.</param>
    public static List<Passage> Between(
        int fromDay,
        int toDay,
        IReadOnlyList<CircuitChange> changes,
        double restlessness
    )
    {
        var years = restlessness * (toDay - fromDay) / JulianYear.Days;
        var alone = Math.Max(0, 1 - changes.Sum(change => change.Chance));
        var quickens = alone * Chances.Within(years, Chances.QuickeningPerYear);
        var slows = (alone - quickens) * Chances.Within(years, Chances.SlowingPerYear);
        List<Passage> passages =
        [
            Steady(alone - quickens - slows),
            Quickening(quickens / 2, at: 0.25),
            Quickening(quickens / 2, at: 0.75),
            new Passage(Change.Slowed, slows, At: 0.5, Factor: 0.35, FactorSd: 0.2),
        ];

        foreach (var change in changes)
        {
            var at = Math.Clamp((change.Day - fromDay) / Math.Max(1.0, toDay - fromDay), 0, 1);
            passages.Add(new Passage(Change.WithCircuit, change.Chance, at, change.Factor, change.FactorSd));
        }

        return passages;
    }

    /// <summary>Whether it is the forecast's main line, against which a survey may be a surprise.</summary>
    public bool IsExpected => Change is Change.None or Change.WithCircuit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WallAndRate Carry(in WallAndRate state, Stretch stretch, Wander wander)
    {
        if (Change == Change.None)
        {
            return state.After(stretch, wander);
        }

        var share = Change == Change.Quickened ? 1 / (1 + state.Rate / FastRate) : 1;
        return state
            .After(stretch.Share(At), wander)
            .Times(1 + share * (Factor - 1), share * FactorSd)
            .After(stretch.Share(1 - At), wander);
    }
}
