using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Dashboard;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;
using RbiPlatform.Reporting.Equipment;

namespace RbiPlatform.Host.Equipment;

internal sealed class RiskCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command(
            "risk",
            "Rank equipment by its leaks a year times their consequence. Needs no server."
        );
        var study = new StudyOptions(isOfEquipment: true);
        var horizon = DateOption.Create(
            "--horizon",
            "The later day on which risk is judged. Default: five years after --as-of."
        );
        var parts = new PartOptions(hasCircuit: false);
        var units = new Units();
        var output = new OutputOptions<PlantRisk>(
            (terminal, risk) => new RiskTable(terminal, units).Write(risk),
            ("csv", (stream, risk) => EquipmentExports.Ranking(risk.Equipment).WriteCsv(stream)),
            ("xlsx", EquipmentExports.WriteWorkbook)
        )
        {
            TryWriteJson = RiskJson.TryWrite,
        };
        study.AddTo(command);
        command.Add(horizon);
        parts.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            var (model, until, part) = (ModelVersion.Newest, parsed.GetValue(horizon), parts.Read(parsed));
            units.Currency = plant.Settings.Plant.Currency;
            var walls = model.Assess(plant, asOf, until).Components;
            var unplaced = walls.Count(wall =>
                wall is { NextInspection: not null, Place: null or { Equipment: null } }
            );
            if (unplaced > 0)
            {
                Terminal.Warn(
                    $"Walls that name no equipment, and so are in no figure here: {unplaced:N0}. Give equipment in the register."
                );
            }

            var risk = EquipmentRanking.Summarise(
                model.AssessEquipment(plant.Equipment, walls, asOf, until),
                part,
                asOf
            );
            if (part is not null && risk.Equipment.Count == 0)
            {
                throw new RefusedException(
                    $"No equipment belongs to {part.Describe()}. Check the names against the list; letter case matters."
                );
            }

            output.Write(parsed, risk with { WallsLeftOut = unplaced, Tables = plant.Settings.Tables.Describe(model) });
        });
        return command;
    }
}
