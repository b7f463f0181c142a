using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>The days on which work counts for a shutdown. No day counts for two.</summary>
internal static class WorkWindows
{
    /// <summary>Scaffolds go up, and outside work is done, in the weeks before.</summary>
    private const int DaysBefore = 60;

    /// <summary>A turnaround with its overrun.</summary>
    private const int DaysAfter = 120;

    /// <param name="all">The campaign's dates.</param>
    public static WorkWindow Of(DateOnly shutdown, IEnumerable<DateOnly> all)
    {
        var days = all.Select(date => date.DayNumber).ToList();
        int Opens(int day) =>
            days.Where(other => other < day).Select(other => (other + day) / 2 + 1).Append(day - DaysBefore).Max();

        var own = shutdown.DayNumber;
        var closes = days.Where(other => other > own).Select(other => Opens(other) - 1).Append(own + DaysAfter).Min();
        return new WorkWindow(DateOnly.FromDayNumber(Opens(own)), DateOnly.FromDayNumber(closes));
    }

    /// <summary>Any other plan than a shutdown's takes all work since it was drafted.</summary>
    public static WorkWindow Window(this Plan plan)
    {
        if (plan is not { Shutdown: { } shutdown, ShutdownDay: { } day })
        {
            return new WorkWindow(plan.Basis.AsOf, DateOnly.MaxValue);
        }

        return Of(day, shutdown.Terms.Shutdowns.Select(plan.Moved));
    }
}
