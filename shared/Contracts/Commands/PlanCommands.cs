using MassTransit;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Commands;

[MessageUrn("rbi:draft-plan"), NeedsRole(Role.Engineer)]
internal sealed record DraftPlan(string? Title, DateOnly? Until, string By) : ICommand<Plan>
{
    public PlantPart? Part { get; init; }

    /// <summary>Takes the walls that the proposed campaign reads in this shutdown.</summary>
    public DateOnly? Shutdown { get; init; }
}

[MessageUrn("rbi:approve-plan"), NeedsRole(Role.Engineer)]
internal sealed record ApprovePlan(string Id, string? Review, string By) : ICommand<Plan>;

[MessageUrn("rbi:issue-plan"), NeedsRole(Role.Engineer)]
internal sealed record IssuePlan(string Id, string By) : ICommand<Plan>;

[MessageUrn("rbi:withdraw-plan"), NeedsRole(Role.Engineer)]
internal sealed record WithdrawPlan(string Id, string? Reason, string By) : ICommand<Plan>;
