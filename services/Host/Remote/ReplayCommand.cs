using System.CommandLine;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Remote;

internal sealed class ReplayCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command("replay", "Compute a plan again from raw readings, and compare it with what was stored.");
        var plan = new Argument<string?>("PLAN") { Description = "A plan's id, or \"live\".", Arity = ArgumentArity.ZeroOrOne };
        var all = new Option<bool>("--all") { Description = "The live results and every stored plan." };
        var verify = new Option<bool>("--verify") { Description = "Exit with 1 if anything differs." };
        var server = ServerClient.Option();
        var output = new OutputOptions<ReplayReport>(WriteTable);
        command.Add(plan);
        command.Add(all);
        command.Add(verify);
        command.Add(server);
        output.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var id = parsed.GetValue(plan);
            if (id is null != parsed.GetValue(all))
            {
                throw new RefusedException("Name one plan, or give --all. 'rbi plan list' shows the ids.");
            }

            using var client = ServerClient.For(parsed.GetValue(server));
            var report = await client.GetAsync<ReplayReport>(id is null ? "replay" : $"plans/{Uri.EscapeDataString(id)}/replay", cancellation);
            output.Write(parsed, report);
            return parsed.GetValue(verify) && report.Differences > 0 ? ExitCodes.Failed : ExitCodes.Done;
        });
        return command;
    }

    public static void WriteTable(Terminal terminal, ReplayReport report)
    {
        terminal.Table(["Plan", "Title", ">Items", ">Differences", "Note"], report.Details.Select(p => new[] { p.Id, p.Title, $"{p.Items:N0}", $"{p.Differences:N0}", p.Note ?? "" }));
        if (report.Differences > 0)
        {
            terminal.Table(
                ["Plan", "Item", "Value", "Stored", "Replayed"],
                report.Details.SelectMany(p => p.Examples, (p, d) => new[] { p.Id, d.Item, d.Path, d.Stored ?? "absent", d.Replayed ?? "absent" }));
        }

        terminal.Line(report.Differences == 0 ? $"Plans replayed: {report.Plans}. There is no difference." : $"Plans replayed: {report.Plans}. Differences: {report.Differences:N0}.");
    }
}
