using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.Host.Equipment;

internal sealed class DueCommand : ICliCommand
{
    private const int MostShown = 200;

    public Command Build()
    {
        var command = new Command(
            "due",
            "List the readings of walls and the tasks of equipment by date. Needs no server."
        );
        var study = new StudyOptions(isOfEquipment: true);
        var until = DateOption.Create("--until", "List only what is due by this day.");
        var parts = new PartOptions(hasCircuit: false);
        var output = new OutputOptions<DueList>(
            Write,
            ("csv", (stream, due) => ThreatExports.Due(due.Items).WriteCsv(stream)),
            ("xlsx", (stream, due) => SheetFile.WriteWorkbook(stream, ThreatExports.Due(due.Items)))
        );
        study.AddTo(command);
        command.Add(until);
        parts.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            var (model, part, last) = (ModelVersion.Newest, parts.Read(parsed), parsed.GetValue(until));
            var walls = model.Assess(plant, asOf).Components;
            var tasks = model.AssessEquipment(plant.Equipment, walls, asOf).SelectMany(DueItems.Of);
            List<DueItem> items =
            [
                .. DueItems
                    .InOrder(walls, tasks)
                    .Where(item => !(item.Date > last) && part?.Contains(item.Place, "") != false),
            ];
            output.Write(parsed, new DueList(asOf, items, items.Count));
        });
        return command;
    }

    private static void Write(Terminal terminal, DueList due)
    {
        terminal.Table(
            ["Due", "Equipment", "Wall", "Work", "Risk", "Why"],
            due.Items.Take(MostShown)
                .Select(item =>
                    new[]
                    {
                        item.Date.Iso(),
                        item.Place?.Equipment ?? "",
                        item.Component ?? "",
                        item.Work,
                        Format.Level(item.Level),
                        item.Reason,
                    }
                )
        );
        var shown = due.Total > MostShown ? $" These are the first {MostShown}, and the other formats have all." : "";
        terminal.Line(
            $"As of {due.AsOf.Iso()}, {due.Items.Count(item => item.Date < due.AsOf):N0} of {Format.Count(due.Total, "item")} are overdue.{shown}"
        );
    }
}
