using MassTransit;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Commands;

[MessageUrn("rbi:draft-plan")]
internal sealed record DraftPlan(string? Title, DateOnly? Until, string By) : ICommand<Plan>
{
    public PlantPart? Part { get; init; }
}

[MessageUrn("rbi:approve-plan")]
internal sealed record ApprovePlan(string Id, string? Review, string By) : ICommand<Plan>;

[MessageUrn("rbi:issue-plan")]
internal sealed record IssuePlan(string Id, string By) : ICommand<Plan>;
