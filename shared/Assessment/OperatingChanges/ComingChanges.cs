using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.OperatingChanges;

/// <summary>A change that is known to come counts before its day: in a piece's tasks, and at its horizon.</summary>
internal static class ComingChanges
{
    /// <param name="changed">The same piece on the same day, as if the change held already.</param>
    public static EquipmentAssessment With(
        this EquipmentAssessment piece,
        OperatingChange change,
        EquipmentAssessment changed
    )
    {
        var opening = $"From {change.From.Iso()}, under {change.Reference}";
        var sooner = changed
            .Tasks.Select(task =>
                task with
                {
                    Date = task.Date > change.From ? task.Date : change.From,
                    Reason = $"{opening}: {task.Reason}",
                }
            )
            .Where(task => !piece.Tasks.Any(own => own.Id == task.Id && own.Date <= task.Date));
        var threats = changed
            .Threats.Select(threat => threat.Title)
            .Except(piece.Threats.Select(threat => threat.Title))
            .ToList();
        var note =
            $"{opening}, it is {Format.Level(changed.Level).ToLowerInvariant()}, with {Format.Leaks(changed.LeaksPerYear)} leaks a year"
            + (threats is [] ? "." : $", and these become credible: {string.Join(", ", threats)}.");
        var (own, later) = (piece.Horizon, changed.Horizon);
        return piece with
        {
            Horizon = later.RiskPerYear > own.RiskPerYear || later.LeaksPerYear > own.LeaksPerYear ? later : own,
            Tasks =
            [
                .. sooner
                    .UnionBy(piece.Tasks, task => task.Id)
                    .OrderBy(task => task.Date)
                    .ThenBy(task => task.Id, StringComparer.Ordinal),
            ],
            Flags = [.. piece.Flags.Union([EquipmentFlags.ComingChange])],
            Notes = [.. piece.Notes, note],
        };
    }
}
