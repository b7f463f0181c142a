using MassTransit;
using RbiPlatform.Contracts.Actions;

namespace RbiPlatform.Contracts.Commands;

[MessageUrn("rbi:raise-action")]
internal sealed record RaiseAction(ActionRequest Request, string By) : ICommand<RepairAction>;

/// <summary>All of the updates are recorded, or none.</summary>
/// <param name="IsEngineer">Only an engineer may cancel an action, or change its kind or its date.</param>
[MessageUrn("rbi:update-actions")]
internal sealed record UpdateActions(IReadOnlyList<ActionUpdate> Updates, string By, bool IsEngineer)
    : ICommand<ActionUpdateReport>;
