using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.OperatingChanges;

/// <summary>Assesses a plant without a change and with it.</summary>
internal static class ChangeImpacts
{
    /// <param name="plant">At least the circuits that have a wall of what the change reaches.</param>
    public static ChangeImpact Of(ModelVersion model, PlantHistory plant, OperatingChange change, DateOnly today)
    {
        var day = change.From > today ? change.From : today;
        var list = plant.Equipment.List;
        var pieces = plant.Equipment.WithDependents(list.WithGroups(change.Equipment));
        var circuits = plant
            .Components.Where(wall =>
                change.BearsOn(wall.Details) || pieces.Contains(NamedAttribute.Equipment.Of(wall.Details)!)
            )
            .Select(wall => wall.Details.Circuit)
            .ToHashSet();

        // A wall's date looks ahead by itself. Its minimum and its level, like all of a piece's figures, are those of the day.
        Outcome Assess(string state)
        {
            var tried = plant.Under(OperatingChangeRules.Trying(list, change, state));
            List<ComponentAssessment> WallsOn(DateOnly asOf) =>
                [
                    .. tried
                        .Circuits()
                        .Where(circuit => circuits.Contains(circuit.Id))
                        .SelectMany(circuit => model.AssessOrReport(circuit, asOf).Components),
                ];

            var now = WallsOn(today);
            var then = day == today ? now : WallsOn(day);
            return new Outcome(now, then, model.AssessEquipment(tried.Equipment, then, day, only: pieces));
        }

        var (before, after) = (Assess(ChangeStates.Dropped), Assess(ChangeStates.Applied));
        var equipment = after.Equipment.Join(
            before.Equipment,
            piece => piece.Place,
            piece => piece.Place,
            (with, without) => Of(without, with)
        );
        var walls = Enumerable
            .Range(0, after.Now.Count)
            .Where(index => after.Now[index].NextInspection is not null && after.Then[index].NextInspection is not null)
            .Select(index => Of(before.Now[index], before.Then[index], after.Now[index], after.Then[index]));
        return new ChangeImpact(
            change.Reference,
            day,
            [.. equipment.Where(piece => change.Equipment.Contains(piece.Id) || piece.Before != piece.After)],
            [.. walls.Where(wall => wall.Before != wall.After || wall.Voids.Count > 0).OrderBy(wall => wall.After.Due)],
            [.. Notes(change, plant, after)]
        );
    }

    private static EquipmentImpact Of(EquipmentAssessment before, EquipmentAssessment after)
    {
        static PieceFigures Figures(EquipmentAssessment piece) =>
            new(
                piece.Level,
                piece.LeaksPerYear,
                piece.Consequence?.Cost.Total,
                piece.RiskPerYear,
                piece.Tasks.Min(task => (DateOnly?)task.Date),
                piece.Horizon
            );

        var deferrals = after
            .Tasks.Where(task =>
                task.VoidDeferral is not null && before.Tasks.Any(old => old.Id == task.Id && old.Deferral is not null)
            )
            .Select(task => $"The deferral of its task for {task.Id} has no effect. {task.VoidDeferral!.Why}");
        var findings = after.Findings.ExceptBy(before.Findings.Select(old => old.Inspection), finding =>
            finding.Inspection
        );
        return new EquipmentImpact(after.Id, Figures(before), Figures(after))
        {
            NewThreats =
            [
                .. after.Threats.Select(threat => threat.Title).Except(before.Threats.Select(threat => threat.Title)),
            ],
            NewQuestions =
            [
                .. after
                    .Unscreened.Select(threat => threat.Title)
                    .Intersect(before.RuledOut.Select(threat => threat.Title)),
            ],
            Voids =
            [
                .. after
                    .Notes.Except(before.Notes)
                    .Where(note => note.Contains(Threats.ScreenedThreat.NeedsReview, StringComparison.Ordinal)),
                .. findings.Select(finding => finding.Text),
                .. deferrals,
            ],
        };
    }

    private static WallImpact Of(
        ComponentAssessment before,
        ComponentAssessment beforeThen,
        ComponentAssessment after,
        ComponentAssessment afterThen
    )
    {
        static WallFigures Figures(ComponentAssessment now, ComponentAssessment then) =>
            new(then.Risk?.Level, then.MinimumMm, now.NextInspection!.Date, now.NextInspection.Reason);

        string?[] voids =
        [
            before.Acceptance is { Lapsed: null, Doubted: null }
            && beforeThen.Acceptance is { Lapsed: null }
            && (afterThen.Acceptance?.Lapsed ?? after.Acceptance?.Doubted) is { } cause
                ? $"Its acceptance no longer holds. {cause}"
                : null,
            before.NextInspection!.Deferral is not null && after.NextInspection!.VoidDeferral is { } ended
                ? $"Its deferral has no effect. {ended.Why}"
                : null,
        ];
        var (without, with) = (Figures(before, beforeThen), Figures(after, afterThen));
        return new WallImpact(
            after.Id,
            without,
            with with
            {
                Reason = with.Due == without.Due ? without.Reason : with.Reason,
            }
        )
        {
            Voids = [.. voids.OfType<string>()],
        };
    }

    private static IEnumerable<string> Notes(OperatingChange change, PlantHistory plant, Outcome after)
    {
        var typed = after
            .Then.Where(wall => wall.MinimumSource == MinimumSources.Register)
            .Select(wall => wall.Id)
            .ToHashSet();
        var unmoved = plant
            .Components.Where(wall => change.BearsOn(wall.Details) && typed.Contains(wall.Details.Id))
            .ToList();
        if (WallChanges.PressureOf(change, null) is not null && unmoved.Count > 0)
        {
            yield return $"No pressure moves a minimum that is typed, as for {Problem.List(unmoved.Select(wall => wall.Details.Id))}. Check those by hand.";
        }

        var unlisted = change
            .Equipment.Where(id => plant.Equipment.List.RowOf(id) is null)
            .Concat(change.Circuits)
            .ToList();
        if (change.Values.Count > 0 && unlisted.Count > 0)
        {
            yield return $"For {Problem.List(unlisted)} it moves only the walls. Threats and consequence follow for the listed equipment that it names.";
        }

        if (change is { RateFactor: null, ThroughputFactor: { } factor })
        {
            yield return $"It states no corrosion rate, so the rate is taken to go with the throughput: {factor:0.##} times the old.";
        }

        if (change.Values.ContainsKey(EquipmentColumns.Material.Header))
        {
            yield return "A new material does not make a wall new. Record the replacement when it is made.";
        }
    }

    /// <param name="Now">The walls today.</param>
    /// <param name="Then">The same walls on the change's day.</param>
    private sealed record Outcome(
        List<ComponentAssessment> Now,
        List<ComponentAssessment> Then,
        List<EquipmentAssessment> Equipment
    );
}
