using MassTransit;
using RbiPlatform.Contracts.Actions;

namespace RbiPlatform.Contracts.Commands;

[MessageUrn("rbi:raise-action"), NeedsRole(Role.Engineer)]
internal sealed record RaiseAction(ActionRequest Request, string By) : ICommand<RepairAction>;

/// <summary>All of the updates are recorded, or none.</summary>
/// <param name="IsEngineer">Only an engineer may cancel an action, or change its kind or its date.</param>
[MessageUrn("rbi:update-actions"), NeedsRole(Role.Inspector)]
internal sealed record UpdateActions(IReadOnlyList<ActionUpdate> Updates, string By, bool IsEngineer = false)
    : ICommand<ActionUpdateReport>,
        IDependsOnRole
{
    public object SentBy(Role role) => this with { IsEngineer = role >= Role.Engineer };
}
