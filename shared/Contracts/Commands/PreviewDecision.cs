using System.Text.Json;
using MassTransit;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Commands;

/// <summary>Asks what a command would do to the walls. It is refused if that command would be.</summary>
/// <param name="Kind">The name of the command's type.</param>
[MessageUrn("rbi:preview-decision"), NeedsRole(Role.Engineer)]
internal sealed record PreviewDecision(string Kind, string Json, Role Sender = Role.Engineer)
    : ICommand<DecisionPreview>,
        IQuery,
        IDependsOnRole
{
    public object SentBy(Role role) => this with { Sender = role };

    public static PreviewDecision Of(object command) =>
        new(command.GetType().Name, JsonSerializer.Serialize(command, command.GetType(), ProductJson.Stored));
}
