using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Changes;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Dashboard.Changes;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Equipment;

namespace RbiPlatform.Host.Studies;

internal sealed class WhatChangedCommand : ICliCommand
{
    public Command Build()
    {
        var since = DateOption.Create("--since", "The day to compare --as-of with. Default: a week before it.");
        var command = new Command(
            "what-changed",
            "List the walls whose risk, date or flags changed between two days, with the trend. Needs no server."
        )
        {
            since,
        };
        var study = new StudyOptions();
        var parts = new PartOptions();
        var output = new OutputOptions<Result>(WriteTable);
        study.AddTo(command);
        parts.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            var from = parsed.GetValue(since) ?? asOf.AddDays(-7);
            if (from >= asOf)
            {
                throw new RefusedException($"--since {from.Iso()} is not before {asOf.Iso()}. Give an earlier day.");
            }

            output.Write(parsed, Compare(plant, parts.Read(parsed), from, asOf));
        });
        return command;
    }

    private static Result Compare(PlantHistory plant, PlantPart? part, DateOnly from, DateOnly to)
    {
        var circuits = PartOptions.CircuitsOf(plant, part).Circuits();
        bool IsInPart(WallStanding wall) => part?.Contains(wall.Place, wall.Circuit) != false;
        IReadOnlyList<CircuitOnDay> On(DateOnly day) =>
            InParallel.Map(circuits, circuit => CircuitOnDay.Of(ModelVersion.Newest, circuit, day));

        var (before, after) = (On(from), On(to));
        IEnumerable<EquipmentAssessment> Equipment(IReadOnlyList<CircuitOnDay> known, DateOnly day) =>
            ModelVersion
                .Newest.AssessEquipment(plant.Equipment, known.SelectMany(circuit => circuit.OfEquipment), day)
                .Where(piece => part?.Circuit is null && part.Holds(piece.Place));

        var equipment = EquipmentChanges.Between(Equipment(before, from), Equipment(after, to), id =>
            EquipmentChanges.CauseOf(id, plant.Equipment, plant.Equipment)
        );
        var changes = before
            .Zip(after, CircuitChanges.Between)
            .SelectMany(circuit => circuit)
            .Where(change => IsInPart(change.After));
        var trend = CircuitChanges
            .TrendDays(to)
            .Select(day => new TrendPoint(
                day,
                PlantParts.Count(On(day).SelectMany(circuit => circuit.Walls.Values).Where(IsInPart), day)
            ));
        return new Result(from, to, CircuitChanges.Ranked(changes), [.. trend], equipment);
    }

    private static void WriteTable(Terminal terminal, Result result)
    {
        terminal.Line(
            $"From {result.From.Iso()} to {result.To.Iso()}, {Format.Count(result.Changes.Count, "wall")} changed."
        );
        terminal.Table(
            ["Component", "Direction", "What", "Why"],
            result.Changes.Select(change =>
                new[] { change.Component, change.IsRise ? "Worse" : "Better", ChangeText.Summary(change), change.Cause }
            )
        );
        RiskTable.WriteChanges(terminal, result.Equipment);
        terminal.Table(
            ["Day", ">Overdue", ">Failed", ">High risk"],
            result.Trend.Select(point =>
                new[]
                {
                    point.Date.Iso(),
                    $"{point.Counts.Overdue:N0}",
                    $"{point.Counts.Failed:N0}",
                    $"{point.Counts.HighRisk:N0}",
                }
            )
        );
    }

    private sealed record Result(
        DateOnly From,
        DateOnly To,
        IReadOnlyList<WallChange> Changes,
        IReadOnlyList<TrendPoint> Trend,
        IReadOnlyList<EquipmentChange> Equipment
    );
}
