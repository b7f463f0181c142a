using System.CommandLine;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Remote;

namespace RbiPlatform.Host.Plans;

internal sealed class ReplayCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command(
            "replay",
            "Compute a plan again from raw readings and compare it with what was stored, or with what it would be under a scenario."
        );
        var plan = new Argument<string?>("PLAN")
        {
            Description = "A plan's id or \"live\"; without --server, an evidence file.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var all = new Option<bool>("--all") { Description = "The live results and every stored plan." };
        var verify = new Option<bool>("--verify") { Description = "Exit with 1 if anything differs." };
        var server = ServerClient.Option(required: false);
        var scenario = new ScenarioOptions();
        var output = new OutputOptions<object>(ReplayTables.Write);
        command.Add(plan);
        command.Add(all);
        command.Add(verify);
        command.Add(server);
        scenario.AddTo(command);
        output.AddTo(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var id = parsed.GetValue(plan);
                var tried = scenario.Read(parsed);
                var address = parsed.GetValue(server);
                Check(id, parsed.GetValue(all), tried is not null, parsed.GetValue(verify), address);
                var report = address is null
                    ? Offline(id!, tried)
                    : await OnServerAsync(address, id, tried, cancellation);
                output.Write(parsed, report);
                return parsed.GetValue(verify) && report is ReplayReport { Differences: > 0 }
                    ? ExitCodes.Failed
                    : ExitCodes.Done;
            }
        );
        return command;
    }

    private static void Check(string? id, bool all, bool hasScenario, bool verify, string? server)
    {
        var namesOnePlan = id is not null;
        if (namesOnePlan == all)
        {
            throw new RefusedException("Name one plan, or give --all. 'rbi plan list' shows the ids.");
        }

        if (hasScenario && (all || verify))
        {
            throw new RefusedException(
                "A scenario is tried on one plan, and is meant to differ from it. Leave out --all and --verify."
            );
        }

        if (server is null && !File.Exists(id))
        {
            throw new RefusedException(
                "Give the platform's address with --server, or the path of an evidence file as PLAN."
            );
        }
    }

    private static async Task<object> OnServerAsync(
        string address,
        string? id,
        Scenario? scenario,
        CancellationToken cancellation
    )
    {
        using var client = ServerClient.For(address);
        var path = id is null ? "" : $"plans/{Uri.EscapeDataString(id)}/";
        return scenario is null
            ? await client.GetAsync<ReplayReport>($"{path}replay", cancellation)
            : await client.PostAsync<WhatIfReport>($"{path}what-if", scenario, cancellation);
    }

    private static object Offline(string path, Scenario? scenario)
    {
        var evidence = VerifyCommand.Load(path);
        if (!evidence.Sealed || evidence.LacksSignature)
        {
            throw new RefusedException(
                $"{path} has been altered since it was exported. 'rbi verify' shows what that changes."
            );
        }

        if (scenario is null)
        {
            var replayed = evidence.Replay();
            return new ReplayReport(1, replayed.Differences, [replayed]);
        }

        return evidence.WhatIf(scenario, ModelVersion.Newest);
    }
}
