using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Operating;

/// <param name="Changes">Each against the plant without any of them.</param>
internal sealed record TriedChanges(IReadOnlyList<ChangeImpact> Changes);

internal sealed class TryChangeCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command(
            "try-change",
            "Show the plant without a change of operation and with it. Needs no server."
        );
        var study = new StudyOptions();
        var file = new Option<string>("--try")
        {
            Description =
                "The changes to try, each by itself: reference, from, description, equipment, circuit, and the new values.",
            HelpName = "FILE",
            Required = true,
        };
        var output = new OutputOptions<TriedChanges>(
            (terminal, tried) => tried.Changes.ToList().ForEach(impact => Write(terminal, impact))
        );
        study.AddTo(command, needsReadings: false);
        command.Add(file);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            var changes = ChangeSheet.Read(
                SourceFile.Load(parsed.GetValue(file)!),
                study.ForFurtherTable(parsed),
                plant,
                asOf
            );
            output.Write(
                parsed,
                new TriedChanges(
                    changes.ConvertAll(change => ChangeImpacts.Of(ModelVersion.Newest, plant, change, asOf))
                )
            );
        });
        return command;
    }

    private static void Write(Terminal terminal, ChangeImpact impact)
    {
        terminal.Line($"{impact.Reference}, on {impact.On.Iso()}: {ChangeWording.Summary(impact)}");
        if (impact.Equipment is [_, ..])
        {
            terminal.Table(
                ["Equipment", "Level", "Consequence", "Risk a year", "At the horizon", "First task", "What follows"],
                impact.Equipment.Select(piece =>
                    new[]
                    {
                        piece.Id,
                        ChangeWording.Step(piece, one => Format.Level(one.Level)),
                        ChangeWording.Step(piece, one => Format.Money(one.Consequence)),
                        ChangeWording.Step(piece, one => Format.Money(one.RiskPerYear)),
                        ChangeWording.Step(piece, one => Format.Money(one.Horizon.RiskPerYear)),
                        ChangeWording.Step(piece, one => one.Due?.Iso()),
                        ChangeWording.Follows(piece),
                    }
                )
            );
        }

        if (impact.Walls is [_, ..])
        {
            terminal.Table(
                ["Wall", "Level", "Minimum, mm", "Due", "What follows"],
                impact.Walls.Select(wall =>
                    new[]
                    {
                        wall.Id,
                        ChangeWording.Step(wall, one => Format.Level(one.Level)),
                        ChangeWording.Step(wall, one => Format.Number(one.MinimumMm)),
                        ChangeWording.Step(wall, one => one.Due.Iso()),
                        ChangeWording.Follows(wall),
                    }
                )
            );
        }

        foreach (var note in impact.Notes)
        {
            terminal.Line(note);
        }
    }
}
