using MassTransit;

namespace RbiPlatform.Contracts.Commands;

/// <summary>The roles that a command can ask for. Each may do all that the ones before it may.</summary>
internal enum Role
{
    Viewer,
    Inspector,
    Engineer,
}

/// <summary>The lowest role that may send this command. Nobody may send one that names none.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class NeedsRoleAttribute(Role role) : Attribute
{
    public Role Role => role;
}

/// <summary>A command with which an engineer may do more than others. The command bus tells it who sends it.</summary>
[ExcludeFromTopology]
internal interface IAllowsEngineersMore<TResult>
    where TResult : class
{
    ICommand<TResult> SentBy(bool isEngineer);
}
