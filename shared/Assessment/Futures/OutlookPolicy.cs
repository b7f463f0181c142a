using MathNet.Numerics.Distributions;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Futures;

/// <summary>A way of reading and renewing walls, played against one draw of a wall's life.</summary>
/// <param name="First">The time of its first reading. Null for a policy that does nothing.</param>
/// <param name="Interval">To the next reading, from the remaining life that a reading suggests.</param>
internal sealed record OutlookPolicy(
    string Id,
    string Title,
    Func<WallFuture, double>? First,
    Func<WallFuture, double, double> Interval
)
{
    /// <summary>A reading suggests the true remaining life to within this factor, as one standard deviation.</summary>
    private const double LifeDoubt = 1.5;

    /// <summary>A wall that could not be left so long is renewed.</summary>
    private const double ShortestYears = 1;

    /// <summary>So is one that seems to have less life left, under every policy alike.</summary>
    private const double ShortLifeYears = 3;

    public static IReadOnlyList<OutlookPolicy> All { get; } =
    [
        new(OutlookPolicies.Nothing, "Do nothing", null, (_, _) => double.PositiveInfinity),
        new(
            OutlookPolicies.Codes,
            "The codes' intervals",
            wall => wall.FirstByCode,
            (wall, life) => CodeRates.IntervalYears(life, wall.LongestYears)
        ),
        new(
            OutlookPolicies.Plan,
            "Our plan",
            wall => wall.FirstByPlan,
            (wall, life) => Math.Min(wall.LongestYears, life * Math.Pow(LifeDoubt, Math.Min(0, wall.LimitScore)))
        ),
    ];

    public static string TitleOf(string id) => All.Single(policy => policy.Id == id).Title;

    public void Play(WallFuture wall, WallLife life, Tally tally, int draw, Random random)
    {
        if (First is null)
        {
            tally.Add(draw, Counted.BelowMinimum, life.ToMinimum);
            tally.Add(draw, Counted.Leak, life.ToLeak, wall.LeakCost);
            return;
        }

        // A limit of the register may itself be shorter than a year.
        var shortest = Math.Min(ShortestYears, wall.LongestYears);
        var next = First(wall);
        while (Math.Min(next, life.ToMinimum) <= tally.Years)
        {
            var hasLeaked = life.ToLeak <= next;
            var time = hasLeaked ? life.ToLeak : next;
            tally.Add(
                draw,
                hasLeaked ? Counted.Leak : Counted.Reading,
                time,
                hasLeaked ? wall.LeakCost : wall.ReadingCost
            );
            var left = life.ToMinimum - time;
            if (left <= 0)
            {
                tally.Add(draw, Counted.BelowMinimum, life.ToMinimum);
            }

            var suggested = left * Math.Pow(LifeDoubt, Normal.Sample(random, 0, 1));
            var interval = Interval(wall, suggested);
            if (suggested < ShortLifeYears || interval < shortest)
            {
                tally.Add(draw, Counted.Renewal, time, wall.RenewalCost);
                life = life.RenewedAt(time);
                interval = Math.Max(shortest, Interval(wall, life.WhenNew));
            }

            next = time + interval;
        }
    }
}
