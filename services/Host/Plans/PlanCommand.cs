using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Dashboard.Exports;
using RbiPlatform.Dashboard.Threats;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Remote;
using RbiPlatform.Host.Studies;
using RbiPlatform.Reporting;
using RbiPlatform.Reporting.Plans;
using RbiPlatform.Reporting.Replay;

namespace RbiPlatform.Host.Plans;

internal sealed class PlanCommand : ICliCommand
{
    private const string Evidence = "evidence";

    /// <summary>The workbook of a shutdown's plan.</summary>
    private const string Scope = "scope";

    private readonly Option<string> server = ServerClient.Option();
    private readonly Argument<string> id = new("PLAN") { Description = "The plan's id, such as P-1." };

    public Command Build()
    {
        var title = new Option<string>("--title") { Description = "Default: \"Inspection plan of\" today." };
        var until = DateOption.Create("--until", "List only what is due by this day.");
        var review = new Option<string>("--review")
        {
            Description = "What you make of the plan and its uncertainty factors.",
            Required = true,
        };
        var parts = new PartOptions();
        var shutdown = DateOption.Create("--shutdown", "Freeze the scope that is proposed for this shutdown.");
        var reason = new Option<string>("--reason") { Description = "Why it is withdrawn.", Required = true };
        var draft = new Command("draft", "Freeze the live plan, or one shutdown of the campaign, as a draft.")
        {
            title,
            until,
            shutdown,
        };
        parts.AddTo(draft);
        return new Command("plan", "Draft, approve, issue and export stored plans.")
        {
            List(),
            Show(),
            DueSooner(),
            Step(
                draft,
                _ => "plans",
                parsed => new PlanRequest(
                    parsed.GetValue(title),
                    parsed.GetValue(until),
                    parts.Read(parsed),
                    parsed.GetValue(shutdown)
                )
            ),
            Step(
                new Command("approve", "Approve a draft.") { id, review },
                parsed => $"{PathOf(parsed)}/approval",
                parsed => new Approval(parsed.GetRequiredValue(review))
            ),
            Step(
                new Command("issue", "Issue an approved plan.") { id },
                parsed => $"{PathOf(parsed)}/issue",
                _ => new { }
            ),
            Step(
                new Command("withdraw", "Withdraw a plan. It still replays.") { id, reason },
                parsed => $"{PathOf(parsed)}/withdrawal",
                parsed => new ReasonGiven(parsed.GetRequiredValue(reason))
            ),
        };
    }

    private static void WriteTable(Terminal terminal, IEnumerable<Plan> plans) =>
        terminal.Table(
            ["Plan", "Title", "State", "As of", ">Walls", ">Tasks", ">Important factors", "Review"],
            plans.Select(plan =>
                new[]
                {
                    plan.Id,
                    plan.Title,
                    plan.Standing(),
                    plan.Basis.AsOf.Iso(),
                    $"{plan.Items:N0}",
                    $"{plan.Tasks ?? 0:N0}",
                    $"{plan.Factors.Count}",
                    plan.Review ?? "",
                }
            )
        );

    private static void WriteDueSooner(Terminal terminal, DueSoonerReport report)
    {
        if (report.IsEmpty)
        {
            terminal.Line($"Nothing is due sooner than plan {report.Plan} says.");
            return;
        }

        terminal.Table(
            ["Item", "Now due", $"On {report.Plan}"],
            DueText
                .Lines(report)
                .Select(item => new[] { item.Name, item.Due.Iso(), item.Planned?.Iso() ?? "not listed" })
        );
    }

    private static async Task WarnIfDueSoonerAsync(ServerClient client, Plan plan, CancellationToken cancellation)
    {
        if (!plan.IsInForce)
        {
            return;
        }

        var sooner = await client.GetAsync<DueSoonerReport>($"plans/{plan.Id}/due-sooner", cancellation);
        if (!sooner.IsEmpty)
        {
            Terminal.Warn(
                $"Plan {plan.Id} has {DueText.Count(sooner)} now due sooner. 'rbi plan due-sooner {plan.Id}' lists them."
            );
        }
    }

    private string PathOf(ParseResult parsed) => $"plans/{Uri.EscapeDataString(parsed.GetRequiredValue(id))}";

    private Command List()
    {
        var command = new Command("list", "List the stored plans, newest first.") { server };
        var output = new OutputOptions<PlanList>((terminal, list) => WriteTable(terminal, list.Plans));
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var client = ServerClient.For(parsed.GetValue(server));
                var list = await client.GetAsync<PlanList>("plans", cancellation);
                output.Write(parsed, list);
                foreach (var plan in list.Plans)
                {
                    await WarnIfDueSoonerAsync(client, plan, cancellation);
                }
            }
        );
        return command;
    }

    private Command Show()
    {
        var inches = new Option<bool>("--inches") { Description = "Write the report or the work list in inches." };
        var command = new Command(
            "show",
            "Show a plan, or write it as a report, work list, calendar, evidence file or shutdown workbook. The first three also take \"live\"."
        )
        {
            id,
            inches,
            server,
        };
        var grouped = new Option<bool>("--group-by-equipment")
        {
            Description = "In a file, keep the walls of each piece of equipment together.",
        };
        var parts = new PartOptions();
        command.Add(grouped);
        parts.AddTo(command);
        var output = new OutputOptions<Plan?>((terminal, plan) => WriteTable(terminal, [plan!]))
        {
            Files = [.. ExportFormat.All.Select(format => format.Name), Evidence, Scope],
        };
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var client = ServerClient.For(parsed.GetValue(server));
                if (output.Chosen(parsed) is var format && !output.Files.Contains(format))
                {
                    if (parsed.GetValue(id) == Replayer.Live)
                    {
                        throw new RefusedException(
                            "The live plan is shown only as a file. Give --format html, xlsx, csv or ics."
                        );
                    }

                    var plan = await client.GetAsync<Plan>(PathOf(parsed), cancellation);
                    output.Write(parsed, plan);
                    await WarnIfDueSoonerAsync(client, plan, cancellation);
                    return;
                }

                var unit = ("unit", parsed.GetValue(inches) ? "in" : "mm");
                var sort = ("sort", parsed.GetValue(grouped) ? "equipment" : null);
                var file = format switch
                {
                    Evidence => Evidence,
                    Scope => Links.To(Scope, ("format", "xlsx"), unit)[1..],
                    _ => Links.To("export", [("format", format), unit, sort, .. Links.Query(parts.Read(parsed))])[1..],
                };
                using var response = await client.SendAsync(
                    HttpMethod.Get,
                    $"{PathOf(parsed)}/{file}",
                    null,
                    cancellation
                );
                output.Write(parsed, null, (_, stream) => response.Content.CopyTo(stream, null, cancellation));
            }
        );
        return command;
    }

    private Command DueSooner()
    {
        var command = new Command("due-sooner", "List what the live plan now wants sooner than a stored plan does.")
        {
            id,
            server,
        };
        var output = new OutputOptions<DueSoonerReport>(WriteDueSooner);
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var client = ServerClient.For(parsed.GetValue(server));
                output.Write(
                    parsed,
                    await client.GetAsync<DueSoonerReport>($"{PathOf(parsed)}/due-sooner", cancellation)
                );
            }
        );
        return command;
    }

    private Command Step(Command command, Func<ParseResult, string> path, Func<ParseResult, object> body)
    {
        var output = new OutputOptions<Plan>((terminal, plan) => WriteTable(terminal, [plan]));
        command.Add(server);
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var client = ServerClient.For(parsed.GetValue(server));
                output.Write(parsed, await client.PostAsync<Plan>(path(parsed), body(parsed), cancellation));
            }
        );
        return command;
    }
}
