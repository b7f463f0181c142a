using System.CommandLine;
using RbiPlatform.Contracts;
using RbiPlatform.Host.Cli;

var root = new RootCommand("Risk-based inspection: from wall-thickness readings to replayable inspection plans.");
foreach (var command in Discovery.InstancesOf<ICliCommand>(typeof(ICliCommand).Assembly))
{
    root.Add(command.Build());
}

return await ExitCodes.RunAsync(
    root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null })
);
