using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>Holds a pipe's readings against its schedule. It only advises, and changes no forecast.</summary>
internal static class ScheduleFit
{
    /// <summary>New pipe may be this much thinner or thicker than its nominal wall.</summary>
    private const double MillTolerance = 0.125;

    /// <summary>Allowed on top of that: about twice a hand reading's error.</summary>
    private const double ReadingErrorMm = 0.3;

    /// <summary>Says where the nominal wall comes from, if it is a schedule's.</summary>
    public static string? Origin(ComponentDetails details) =>
        PipeColumns.Schedule(details) is { } schedule && schedule.WallMm == details.NominalMm
            ? $"NPS {PipeColumns.Size(details)!.Nps} schedule {schedule.Name} has a nominal wall of {schedule.WallMm:0.00} mm."
            : null;

    /// <summary>Names the schedule that fits, if the wall cannot have started at its nominal thickness.</summary>
    public static string? Suggestion(ComponentPosterior component)
    {
        if (component.NominalMm is not { } nominal || PipeColumns.Size(component.Details) is not { } size)
        {
            return null;
        }

        if (
            StartMm(component, nominal) is not { } start
            || Math.Abs(start - nominal) <= MillTolerance * nominal + ReadingErrorMm
        )
        {
            return null;
        }

        var nearest = size.Schedules.MinBy(schedule => Math.Abs(schedule.WallMm - start))!;
        if (Math.Abs(nearest.WallMm - start) > MillTolerance * nearest.WallMm)
        {
            return null;
        }

        return $"The readings point to a new wall of about {start:0.0} mm, not {nominal:0.00}. That fits NPS {size.Nps} schedule {nearest.Name}, with {nearest.WallMm:0.00} mm. Check the register.";
    }

    /// <summary>
    /// The wall when it was new. Null where corrosion before the first reading could explain it as well.
    /// </summary>
    private static double? StartMm(ComponentPosterior component, double nominalMm)
    {
        var readings = component.Standing().Where(reading => !reading.Suspect).ToList();
        if (readings is not [var first, ..])
        {
            return null;
        }

        if (first.ThicknessMm > nominalMm)
        {
            return first.ThicknessMm;
        }

        if (component.Installed is not { } installed)
        {
            return null;
        }

        var age = Years.Between(installed, first.Date);
        if (age <= 1)
        {
            return first.ThicknessMm;
        }

        // The rate is carried back only over a span no longer than the one that measured it.
        var span = Years.Between(first.Date, readings[^1].Date);
        var rate = Math.Max(0, first.ThicknessMm - readings[^1].ThicknessMm) / Math.Max(span, age);
        return span >= age ? Math.Min(nominalMm, first.ThicknessMm + rate * age) : null;
    }
}
