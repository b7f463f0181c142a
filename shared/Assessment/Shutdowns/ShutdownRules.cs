using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>What pins and moves must satisfy, whether they come from a page, a route or a file.</summary>
internal static class ShutdownRules
{
    public static RefusedException NoCampaign() =>
        new("No campaign is proposed. Set shutdown dates and a budget first.", RefusalKind.NotFound);

    public static RefusedException NoSuchShutdown(
        DateOnly day,
        PlantCampaignTerms? terms,
        DateOnly today,
        RefusalKind kind = RefusalKind.NotFound
    )
    {
        var coming = terms
            ?.Shutdowns.Where(date => date >= today)
            .Order()
            .Select(date => date.Iso())
            .DefaultIfEmpty("none");
        return coming is null
            ? new RefusedException(NoCampaign().Message, kind)
            : new RefusedException(
                $"The campaign has no coming shutdown on {day.Iso()}. Its dates are: {string.Join(", ", coming)}.",
                kind
            );
    }

    /// <summary>The terms with a shutdown on another day.</summary>
    /// <exception cref="RefusedException">That day is past, is the same, or reaches another shutdown or the horizon.</exception>
    public static PlantCampaignTerms Moved(
        PlantCampaignTerms terms,
        DateOnly from,
        DateOnly to,
        PlantSettings settings,
        DateOnly today
    )
    {
        if (to == from || to < today)
        {
            throw new RefusedException($"Give the shutdown's new day: another than {from.Iso()}, and today or later.");
        }

        if (
            terms.Shutdowns.Where(other => other > from ? to >= other : other < from && to <= other).ToList()
            is [var passed, ..]
        )
        {
            throw new RefusedException(
                $"That would reach the shutdown of {passed.Iso()}. Choose a nearer day, or move that one first."
            );
        }

        var moved = terms with { Shutdowns = [.. terms.Shutdowns.Select(day => day == from ? to : day)] };
        _ = CampaignCalendar.Of(moved, settings, today);
        return moved;
    }

    /// <summary>The work in its standard spelling.</summary>
    /// <param name="wall">The one that the work names, if there is such a wall.</param>
    /// <exception cref="RefusedException">No shutdown of the campaign could hold it.</exception>
    public static WorkId Pinnable(
        WorkId work,
        ComponentHistory? wall,
        PlantEquipment plant,
        PlantPart? part,
        DateOnly today
    )
    {
        var name = Problem.Quote(work.Subject);
        RefusedException Outside() =>
            new(
                $"{name} is retired, or lies outside the campaign, which is for {(part ?? PlantPart.Whole).Describe()}."
            );
        if (work.Kind is WorkKinds.Reading or WorkKinds.Repair)
        {
            var found = wall ?? throw PlantHistory.NoSuchComponent(work.Subject);
            return found.Retired <= today || part?.Contains(plant.Complete(found).Details) == false
                ? throw Outside()
                : work with
                {
                    Task = null,
                };
        }

        if (work.Kind != WorkKinds.Task)
        {
            throw new RefusedException(
                $"{Problem.Quote(work.Kind)} is not work that can be pinned. Give reading, repair or task."
            );
        }

        if (plant.List.HistoryOf(work.Subject) is not { Row: { } row } history)
        {
            throw new RefusedException(
                $"{name} is not on the equipment list. Check the id; letter case matters.",
                RefusalKind.NotFound
            );
        }

        var subject = Subjects.Get(work.Task, history);
        if (!new PieceFacts(history, plant, [], today).Has(subject))
        {
            throw new RefusedException($"{name} is not of a kind that has the task {subject.Id}. Choose another.");
        }

        // The list may leave a piece's site and unit to its walls.
        var place = EquipmentColumns.PlaceOf(row);
        var isOutside =
            part is not null
            && (
                part.Circuit is not null
                || !part.Holds(
                    place with
                    {
                        Site = place.Site ?? part.Site,
                        ProcessUnit = place.ProcessUnit ?? part.ProcessUnit,
                    }
                )
            );
        return row.Date(EquipmentColumns.Retired) <= today || isOutside
            ? throw Outside()
            : work with
            {
                Task = subject.Id,
            };
    }
}
