using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>The dates of a campaign, as they stand on a day.</summary>
/// <param name="Shutdowns">Those still to come, in order. Never empty.</param>
internal sealed record CampaignCalendar(DateOnly AsOf, IReadOnlyList<DateOnly> Shutdowns, DateOnly Horizon)
{
    public const int MostShutdowns = 12;

    /// <summary>Null for the whole plant.</summary>
    public PlantPart? Part { get; init; }

    /// <exception cref="RefusedException">The terms are invalid, or all their shutdowns are past.</exception>
    public static CampaignCalendar Of(PlantCampaignTerms terms, PlantSettings settings, DateOnly asOf)
    {
        Require.Within("The budget", terms.Budget, 0, 1e15);
        if (terms.Shutdowns is not { Count: > 0 and <= MostShutdowns })
        {
            throw new RefusedException($"A campaign needs from 1 to {MostShutdowns} shutdown dates. Give them.");
        }

        var last = terms.Shutdowns.Max();
        var horizon = terms.Horizon ?? Years.After(last, settings.Plant.HorizonYears);
        if (last < asOf)
        {
            throw new RefusedException(
                $"The last shutdown, on {last.Iso()}, is before {asOf.Iso()}. Give a shutdown that is still to come."
            );
        }

        if (horizon < last)
        {
            throw new RefusedException(
                $"The horizon {horizon.Iso()} is before the shutdown on {last.Iso()}. Give a later horizon."
            );
        }

        if (Years.Between(asOf, horizon) > 200)
        {
            throw new RefusedException("The horizon is over 200 years away. Give earlier dates.");
        }

        return new CampaignCalendar(asOf, [.. terms.Shutdowns.Where(date => date >= asOf).Distinct().Order()], horizon)
        {
            Part = terms.Part,
        };
    }

    /// <summary>The last shutdown on or before the day, or the first if none is in time.</summary>
    public int LastBy(DateOnly day) => Math.Max(0, Shutdowns.Count(date => date <= day) - 1);
}
