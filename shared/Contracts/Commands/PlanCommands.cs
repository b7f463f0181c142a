using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.Contracts.Commands;

internal sealed record DraftPlan(string? Title, DateOnly? Until, string By) : ICommand<Plan>;

internal sealed record ApprovePlan(string Id, string? Review, string By) : ICommand<Plan>;

internal sealed record IssuePlan(string Id, string By) : ICommand<Plan>;
