using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment.OperatingChanges;

/// <summary>The dates and the notes that applied changes give a wall.</summary>
internal static class ChangeSafeguards
{
    /// <summary>Under a service whose rate nobody knows, a wall is read after this long. API 510 has three to six months.</summary>
    private const int MonthsOfNewService = 6;

    /// <summary>An earlier reading shows too little of the new service.</summary>
    private const int LeastMonthsOfNewService = 3;

    public static IEnumerable<NextInspection> Limits(ComponentPosterior wall, CircuitSettings settings)
    {
        foreach (var change in wall.Operation?.Changes ?? [])
        {
            var telling = change.From.AddMonths(LeastMonthsOfNewService);
            if (
                change.IsNewService
                && !wall.Standing().Any(reading => reading.Date >= telling)
                && !(wall.Installed > change.From)
            )
            {
                yield return new NextInspection(
                    change.From.AddMonths(MonthsOfNewService),
                    $"New service: under {change.Reference} the old readings may not give the rate from {change.From.Iso()} on. Read it from {telling.Iso()}, or state the rate in the change.",
                    DueRule.MaximumInterval
                )
                {
                    Safeguard = Safeguards.NewService,
                };
            }

            if (DueUnder(change, wall, settings) is { } due)
            {
                yield return new NextInspection(
                    due > change.From ? due : change.From,
                    $"Coming change: with the minimum and the consequence that {change.Reference} gives it from {change.From.Iso()}, the wall reaches its limit by this date.",
                    DueRule.RiskLimit
                )
                {
                    Safeguard = Safeguards.ComingChange,
                };
            }
        }
    }

    public static IEnumerable<string> Notes(ComponentPosterior wall) =>
        (wall.Operation?.Changes ?? []).Select(change =>
            change.RateFactor switch
            {
                > 1 =>
                    $"Under {change.Reference}, it is taken to corrode {change.RateFactor:0.##} times as fast from {change.From.Iso()}.",
                < 1 =>
                    $"{change.Reference} states a lower rate from {change.From.Iso()}. That undoes earlier rises, and beyond that only readings earn it credit.",
                _ => $"The change {change.Reference} holds for it from {change.From.Iso()}.",
            }
        );

    /// <summary>The earlier of the model's limit and the end of the code's life, under the coming row.</summary>
    private static DateOnly? DueUnder(ChangeOfWall change, ComponentPosterior wall, CircuitSettings settings)
    {
        if (change.ComingRow is not { } row || wall.Belief is null)
        {
            return null;
        }

        try
        {
            var changed = wall with { Details = row };
            var limits = WallLimits.For(changed, settings);
            var limit = settings.Risk.ProbabilityLimits[RiskMatrix.ConsequenceOf(row, settings).Category];
            var reached = new DatedForecast(wall.Belief.Forecast(), limits.Failure).DateOfProbability(limit);
            return new[] { reached, MeasuredWall.Of(changed).LifeEnds(limits.CodeMm ?? 0) }.Min();
        }
        catch (ModelRefusedException)
        {
            // No wall can hold the coming row.
            return change.From;
        }
    }
}
