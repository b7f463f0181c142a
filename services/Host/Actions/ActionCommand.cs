using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Remote;
using RbiPlatform.Host.Studies;
using RbiPlatform.Intake;
using RbiPlatform.Reporting;
using RbiPlatform.Reporting.Actions;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.Host.Actions;

internal sealed class ActionCommand : ICliCommand
{
    private readonly Option<string> server = ServerClient.Option();

    public Command Build() =>
        new("action", "List, raise and update the actions that findings call for.")
        {
            List(),
            Raise(),
            Update(),
            Needed(),
        };

    private static void WriteTable(Terminal terminal, IEnumerable<RepairAction> actions) =>
        terminal.Table(
            ["Action", "Component", "Kind", "State", "Due", "Owner", "Work order", "Why"],
            actions.Select(action =>
                new[]
                {
                    action.Id,
                    action.Component,
                    action.Kind,
                    action.State,
                    action.Due.Iso(),
                    action.Owner ?? "",
                    action.WorkOrder ?? "",
                    action.Reason,
                }
            )
        );

    private static Command Needed()
    {
        var study = new StudyOptions();
        var shutdown = DateOption.Create(
            "--shutdown",
            "The next shutdown. A life that ends before it calls for an action too."
        );
        var command = new Command("needed", "List the actions that a study's findings call for. Needs no server.")
        {
            shutdown,
        };
        var output = new OutputOptions<NeededActions>(
            (terminal, needed) =>
                terminal.Table(
                    ["Component", "Kind", "Due", "Why"],
                    needed.Actions.Select(action =>
                        new[] { action.Component, action.Kind, action.Due.Iso(), action.Reason }
                    )
                )
        );
        study.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var (plant, asOf) = study.Read(parsed);
            var findings = ModelVersion
                .Newest.Assess(plant, asOf)
                .Components.Select(wall => ActionFindings.Of(wall, parsed.GetValue(shutdown)));
            output.Write(
                parsed,
                new NeededActions([.. findings.OfType<ActionFinding>().Select(finding => finding.Request)])
            );
        });
        return command;
    }

    private Command List()
    {
        var all = new Option<bool>("--all") { Description = "Those that are done or cancelled too." };
        var parts = new PartOptions();
        var command = new Command("list", "List the open actions, or write them as a sheet for maintenance.")
        {
            all,
            server,
        };
        var output = new OutputOptions<ActionList>(
            (terminal, list) => WriteTable(terminal, list.Actions),
            ("csv", (stream, list) => ActionSheet.Of(list.Actions).WriteCsv(stream)),
            ("xlsx", (stream, list) => SheetFile.WriteWorkbook(stream, ActionSheet.Of(list.Actions)))
        );
        parts.AddTo(command);
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var client = ServerClient.For(parsed.GetValue(server));
                var path = Links.Within(
                    parts.Read(parsed),
                    "actions",
                    ("onlyOpen", parsed.GetValue(all) ? null : "true")
                );
                output.Write(parsed, await client.GetAsync<ActionList>(path[1..], cancellation));
            }
        );
        return command;
    }

    private Command Raise()
    {
        var component = new Option<string>("--component")
        {
            Description = "The component's id.",
            HelpName = "ID",
            Required = true,
        };
        var kind = new Option<string>("--kind")
        {
            Description = "What is to be done.",
            Required = true,
        }.AcceptOnlyFromAmong(ActionKinds.All);
        var due = DateOption.Create("--due", "The day by which to do it. Default: today.");
        var reason = new Option<string>("--reason") { Description = "What to do, and why.", Required = true };
        var owner = new Option<string>("--owner") { Description = "Who is to see to it." };
        var command = new Command("raise", "Open an action.") { component, kind, due, reason, owner, server };
        var output = new OutputOptions<RepairAction>((terminal, action) => WriteTable(terminal, [action]));
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var client = ServerClient.For(parsed.GetValue(server));
                var request = new ActionRequest(
                    parsed.GetRequiredValue(component),
                    parsed.GetRequiredValue(kind),
                    parsed.GetValue(due) ?? DateOption.Today,
                    parsed.GetRequiredValue(reason)
                )
                {
                    Owner = parsed.GetValue(owner),
                };
                output.Write(parsed, await client.PostAsync<RepairAction>("actions", request, cancellation));
            }
        );
        return command;
    }

    private Command Update()
    {
        var file = new Argument<string>("FILE") { Description = "A table with action, and work_order, state or note." };
        var command = new Command("update", "Record what maintenance has sent back: all of it, or nothing.")
        {
            file,
            server,
        };
        var table = new TableFileOptions();
        table.AddTo(command);
        var output = new OutputOptions<ActionUpdateReport>((terminal, report) => WriteTable(terminal, report.Changed));
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var sheet = ActionSheet.Read(SourceFile.Load(parsed.GetRequiredValue(file)), table.Chosen(parsed));
                sheet.Warnings.ToList().ForEach(Terminal.Warn);
                var batch = new ActionUpdateBatch(sheet.Updates);
                using var client = ServerClient.For(parsed.GetValue(server));
                var report = await client.PostAsync<ActionUpdateReport>("actions/updates", batch, cancellation);
                report.Warnings.ToList().ForEach(Terminal.Warn);
                output.Write(parsed, report);
            }
        );
        return command;
    }

    private sealed record NeededActions(IReadOnlyList<ActionRequest> Actions);
}
