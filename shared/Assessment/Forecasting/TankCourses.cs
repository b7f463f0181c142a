using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>Any wall with a liquid head is in the shell of a tank.</summary>
internal static class TankCourses
{
    /// <summary>What API 653 takes for the lowest courses, where the steel is not known: 23,600 psi.</summary>
    private const double UnknownSteelMpa = 162.7;

    /// <summary>Likewise, for butt welds of an unknown standard.</summary>
    private const double UnknownJoints = 0.7;

    private const double Water = 1;

    /// <summary>Null unless it has a liquid head and a diameter.</summary>
    public static double? MinimumMm(ComponentDetails wall) => ShellOf(wall)?.MinimumMm(wall.LiquidHeadMm!.Value);

    /// <summary>Whether the method covers it, and nothing is assumed.</summary>
    public static bool IsFullyKnown(ComponentDetails wall) => wall.LiquidHeadMm is not null && !Notes(wall).Any();

    /// <summary>Of the gas above the liquid, and of the liquid. Null if neither is given.</summary>
    public static double? PressureMpa(ComponentDetails wall) =>
        wall.LiquidHeadMm is { } head
            ? (wall.PressureMpa ?? 0) + TankShell.PressureMpa(head, wall.SpecificGravity ?? Water)
            : wall.PressureMpa;

    /// <summary>Null for any other wall.</summary>
    /// <param name="atHorizonMm">Null without a rate.</param>
    public static TankCourse? Figures(ComponentDetails wall, double? lifeYears, double? lastMm, double? atHorizonMm)
    {
        double? SafeHead(double? wallMm) => wallMm is { } mm ? ShellOf(wall)?.SafeHeadMm(mm) : null;
        return wall.LiquidHeadMm is { } head
            ? new TankCourse(head, TankShell.ExternalIntervalYears(lifeYears))
            {
                SafeHeadMm = SafeHead(lastMm),
                SafeHeadAtHorizonMm = SafeHead(atHorizonMm),
            }
            : null;
    }

    public static IEnumerable<string> Notes(ComponentDetails wall)
    {
        (bool IsAssumed, string Text)[] all =
        [
            (wall.SpecificGravity is null, "a specific gravity of 1"),
            (wall.AllowableStressMpa is null, $"an allowable stress of {UnknownSteelMpa} MPa"),
            (wall.JointEfficiency is null, $"a joint efficiency of {UnknownJoints}"),
        ];
        if (wall.DiameterMm is null)
        {
            yield return "It has a liquid head but no diameter, so API 653 gives it no minimum. Give the tank's diameter.";
        }
        else if (all.Where(one => one.IsAssumed).Select(one => one.Text).ToList() is [_, ..] assumed)
        {
            yield return $"The wall that API 653 requires assumes {string.Join(", ", assumed)}. Other values may raise the minimum, so give them.";
        }

        if (wall.DiameterMm > TankShell.WidestMm)
        {
            yield return "The one-foot method of API 653 ends at a diameter of 200 ft. Give the minimum from the variable design point method.";
        }
    }

    private static TankShell? ShellOf(ComponentDetails wall) =>
        wall is { LiquidHeadMm: not null, DiameterMm: { } diameter }
            ? new TankShell(
                diameter,
                wall.SpecificGravity ?? Water,
                (wall.AllowableStressMpa ?? UnknownSteelMpa) * (wall.JointEfficiency ?? UnknownJoints)
            )
            : null;
}
