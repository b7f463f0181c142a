using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Renewal;

namespace RbiPlatform.Assessment.Scheduling;

/// <summary>
/// The interval after the last survey with the lowest expected cost per year: one inspection, plus the cost of a
/// failure times its probability, over the length of the interval. It is advice, so it is never overdue.
/// </summary>
internal static class CostOptimum
{
    /// <summary>The optimum is sought in steps of this length.</summary>
    private const int StepDays = 30;

    /// <summary>Null if costs are missing, or if waiting pays until the limit.</summary>
    public static NextInspection? Before(DateOnly limit, ComponentForecast component)
    {
        var asOf = component.Figures.AsOf;
        if (limit <= asOf || component is not { Renewal: { } renewal, LastSeen: { } lastSeen })
        {
            return null;
        }

        var date = Cheapest(
            new DatedForecast(renewal.Belief.Forecast(), renewal.Minimum),
            renewal.Costs,
            lastSeen,
            limit
        );
        if (date is not { } best)
        {
            return null;
        }

        var years = Years.Between(lastSeen, best);
        return best < asOf
            ? new NextInspection(
                asOf,
                "Advice: waiting longer now costs more in risk than an inspection does. No limit has passed.",
                DueRule.CostOptimum
            )
            : new NextInspection(
                best,
                $"Advice: the expected cost per year is lowest when this wall is read again after {years:0.#} years.",
                DueRule.CostOptimum
            );
    }

    private static DateOnly? Cheapest(DatedForecast wall, RenewalCosts costs, DateOnly lastSeen, DateOnly limit)
    {
        double Risk(DateOnly date) => costs.Failure * wall.FailureProbability(date)!.Value;
        double CostPerDay(DateOnly date) => (costs.Inspection + Risk(date)) / (date.DayNumber - lastSeen.DayNumber);

        // A wall whose risk already outweighs an inspection has no minimum of cost ahead, and must not wait for one.
        for (var date = lastSeen.AddDays(StepDays); date < limit; date = date.AddDays(StepDays))
        {
            if (Risk(date) >= costs.Inspection || CostPerDay(date.AddDays(StepDays)) >= CostPerDay(date))
            {
                return date;
            }
        }

        return null;
    }
}
