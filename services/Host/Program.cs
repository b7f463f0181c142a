using System.CommandLine;
using RbiPlatform.Host.Cli;

var named = CommandTree.Named(args.FirstOrDefault());

// A server runs for long, and may be killed before it can tidy its profile away.
using var profile = named is null || args is ["serve" or "demo", ..] ? null : StartupProfile.Start(named.Name);

var root = CommandTree.Root(named);
return await ExitCodes.RunAsync(
    root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null })
);
