using System.CommandLine;
using RbiPlatform.Contracts;

namespace RbiPlatform.Host.Cli;

internal static class CommandTree
{
    /// <summary>
    /// The type of the command that a word names: "what-changed" is WhatChangedCommand. Null for any other word.
    /// </summary>
    public static Type? Named(string? word)
    {
        var name = $"{word?.Replace("-", "", StringComparison.Ordinal)}Command";
        return Discovery
            .TypesOf<ICliCommand>(typeof(CommandTree).Assembly)
            .FirstOrDefault(type => type.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    /// <param name="only">Null for all. Building the others would load the five services.</param>
    public static RootCommand Root(Type? only)
    {
        var root = new RootCommand(
            "Risk-based inspection: from wall-thickness readings to replayable inspection plans."
        );
        foreach (var type in only is null ? Discovery.TypesOf<ICliCommand>(typeof(CommandTree).Assembly) : [only])
        {
            root.Add(((ICliCommand)Activator.CreateInstance(type)!).Build());
        }

        return root;
    }
}
