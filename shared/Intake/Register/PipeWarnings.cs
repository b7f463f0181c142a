using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake.Register;

/// <summary>Names the sizes and schedules from which no wall can be derived.</summary>
internal static class PipeWarnings
{
    public static void Check(ComponentDetails details, int row, FindingLog log)
    {
        if (details is not { Attributes: not null, Shape: null or ComponentShape.Pipe })
        {
            return;
        }

        var size = PipeColumns.Size(details);
        if (size is null && NamedAttribute.Size.Of(details) is { } sizeText && log.IsFirst($"size {sizeText}"))
        {
            log.Warn(
                row,
                $"{Problem.Quote(sizeText)} is not a standard pipe size, so nothing is derived from it.",
                "Write it as 6, 1-1/2 or DN150, or give the diameter and the nominal wall."
            );
        }

        if (
            details.NominalMm is null
            && size is not null
            && PipeColumns.Schedule(details) is null
            && NamedAttribute.Schedule.Of(details) is { } name
            && log.IsFirst($"schedule {size.Nps} {name}")
        )
        {
            log.Warn(
                row,
                $"NPS {size.Nps} has no schedule {Problem.Quote(name)}, so its nominal wall is unknown.",
                $"Give the nominal wall, or one of {string.Join(", ", size.Schedules.Select(schedule => schedule.Name))}."
            );
        }
    }
}
