using System.CommandLine;

namespace RbiPlatform.Host.Cli;

/// <summary>A command of <c>rbi</c>. Every implementation in this assembly is offered.</summary>
internal interface ICliCommand
{
    Command Build();
}
