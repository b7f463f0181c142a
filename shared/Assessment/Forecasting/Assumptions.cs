using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>States each assumption that makes a wall look safer than it may be, and each stated change of rate.</summary>
internal static class Assumptions
{
    public static IEnumerable<string> Of(ComponentPosterior component, WallLimits limits, CircuitPosterior circuit)
    {
        var details = component.Details;
        if (details.LiquidHeadMm is not null)
        {
            foreach (var note in TankCourses.Notes(details))
            {
                yield return note;
            }
        }
        else if (WallLimits.PressureWall(details) is not null && OfPressureWall(details).ToList() is [_, ..] assumed)
        {
            yield return $"The design code's wall assumes {string.Join(", ", assumed)}. Other values may raise the minimum, so give them in the register.";
        }

        if (WallLimits.IsLightAlloy(details) && !circuit.Settings.LimitState.CarbonSteelMinimums)
        {
            yield return "The table of structural minimums is for carbon steel. For this alloy, half the nominal wall is assumed. Give structural_minimum_mm in the register.";
        }

        if (limits.Source == MinimumSources.Burst)
        {
            yield return "The burst limit assumes a joint efficiency of 1.";
        }

        if (
            limits.Source is MinimumSources.Pressure or MinimumSources.Allowance or MinimumSources.Burst
            && WallLimits.StructuralWall(details) is null
        )
        {
            yield return "No structural minimum is known, so the minimum does not allow for weight, wind or vacuum.";
        }

        if (RateChange(component.Belief?.RateRise, circuit.Settings.Gamma, circuit.AsOf) is { } change)
        {
            yield return change;
        }
    }

    private static IEnumerable<string> OfPressureWall(ComponentDetails details)
    {
        var isPipe = details.Shape is null or ComponentShape.Pipe;
        (bool IsAssumed, string Text)[] all =
        [
            (details.Shape is null, "a pipe with that outside diameter"),
            (details.JointEfficiency is null, "a joint efficiency of 1"),
            (isPipe && details.WeldStrengthFactor is null, "a weld strength factor of 1"),
            (isPipe && details.YCoefficient is null, $"a Y coefficient of {PressureMinimum.DefaultYCoefficient}"),
        ];
        return all.Where(one => one.IsAssumed).Select(one => one.Text);
    }

    private static string? RateChange(RateRise? counted, GammaSettings stated, DateOnly asOf) =>
        stated switch
        {
            _ when counted is not null =>
                $"The forecast takes the wall to corrode {counted.Factor:0.##} times as fast from {counted.Date.Iso()}, as the settings state.",
            { RateChangeDate: { } date, RateChangeFactor: < 1 } when date > asOf =>
                $"The settings state a lower rate from {date.Iso()}. The forecast gives no credit for it before that day has come.",
            { RateChangeDate: { } date, RateChangeFactor: null } when date > asOf =>
                $"The settings state a change of rate on {date.Iso()}, but no gamma.rateChangeFactor. The forecast cannot count it.",
            _ => null,
        };
}
