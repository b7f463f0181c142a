using MassTransit;

namespace RbiPlatform.Contracts.Commands;

/// <summary>The roles that a command can ask for. Each may do all that the ones before it may.</summary>
internal enum Role
{
    Viewer,
    Inspector,
    Engineer,
    Admin,
}

/// <summary>The lowest role that may send this command. Nobody may send one that names none.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class NeedsRoleAttribute(Role role) : Attribute
{
    public Role Role => role;
}

/// <summary>A command with which a higher role may do more. The command bus tells it who sends it.</summary>
[ExcludeFromTopology]
internal interface IDependsOnRole
{
    /// <summary>The same command, with what this role allows.</summary>
    object SentBy(Role role);
}
