using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Host.Cli;
using RbiPlatform.Reporting.Shutdowns;

namespace RbiPlatform.Host.Shutdowns;

internal sealed class ScopeCommand : ICliCommand
{
    private const int MostShown = 100;

    public Command Build()
    {
        var command = new Command(
            "scope",
            "Choose all the work of the coming shutdowns within a budget. Needs no server."
        );
        var options = new ScopeOptions();
        var only = DateOption.Create("--for", "The shutdown whose workbook is written. Default: the first.");
        var output = new OutputOptions<ScopeProposal>(Write) { Files = ["xlsx"] };
        options.AddTo(command);
        command.Add(only);
        output.AddTo(command);
        command.SetAction(
            (parsed, cancel) =>
            {
                var (sources, asOf) = options.Read(parsed, cancel);
                var proposal = ModelVersion.Newest.Scope(sources);
                var day = parsed.GetValue(only) ?? proposal.Shutdowns[0].Date;
                var scope = proposal.Shutdowns.FirstOrDefault(one => one.Date == day)
                    ?? throw ShutdownRules.NoSuchShutdown(day, sources.Terms, asOf);
                output.Write(parsed, proposal, (_, stream) =>
                    ScopeExports.WriteWorkbook(
                        stream,
                        new ShutdownStanding(scope),
                        Unit.Mm,
                        ScopeExports.OnStream(proposal, Unit.Mm)
                    )
                );
                return Task.CompletedTask;
            }
        );
        return command;
    }

    private static void Write(Terminal terminal, ScopeProposal proposal)
    {
        void List(string title, IReadOnlyList<ScopeItem> items)
        {
            terminal.Line(
                $"{title}: {Format.Count(items.Count, "job")}.{(items.Count > MostShown ? $" These are the first {MostShown}, and the other formats have all." : "")}"
            );
            if (items.Count > 0)
            {
                terminal.Table(
                    ["Equipment", "Wall", "Job", "Its limit", ">Cost", "Why", "If it is left out"],
                    items
                        .Take(MostShown)
                        .Select(item =>
                            new[]
                            {
                                item.Place?.Equipment ?? "",
                                item.Component ?? "",
                                item.Job,
                                item.Due?.Iso() ?? "",
                                Format.Money(item.Cost),
                                ScopeWording.Ground(item),
                                item.IfLeftOut ?? "",
                            }
                        )
                );
            }
        }

        foreach (var scope in proposal.Shutdowns)
        {
            List($"Shutdown of {scope.Date.Iso()}, at a cost of {Format.Money(scope.Cost)} with access", scope.Items);
            List("Left out of it", scope.LeftOut);
        }

        List("On stream", proposal.OnStream);
        proposal.Notes.Prepend(ScopeWording.Summary(proposal)).ToList().ForEach(terminal.Line);
    }
}
