using MassTransit;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Commands;

/// <summary>All of the changes are recorded, in order, or none.</summary>
[MessageUrn("rbi:record-changes"), NeedsRole(Role.Engineer)]
internal sealed record RecordChanges(IReadOnlyList<ComponentChange> Changes, string By) : ICommand<Receipt>;

/// <summary>Registers a component, or replaces its register row.</summary>
/// <param name="MustBeNew">Refuse an id that is taken, rather than revise that component.</param>
[MessageUrn("rbi:save-component"), NeedsRole(Role.Engineer)]
internal sealed record SaveComponent(ComponentDetails Details, string? Reason, string By, bool MustBeNew = false)
    : ICommand<Receipt>
{
    /// <summary>The position of history at which the row was read. What others have changed since then is kept.</summary>
    public long? Since { get; init; }
}

/// <param name="IsAdmin">Only an admin may change the rules of sign-off.</param>
[MessageUrn("rbi:change-settings"), NeedsRole(Role.Engineer)]
internal sealed record ChangeSettings(string Json, string? Reason, string By, bool IsAdmin = false)
    : ICommand<Receipt>,
        IDependsOnRole
{
    /// <summary>The position of history at which the file was read. What others have changed since then is kept.</summary>
    public long? Since { get; init; }

    public object SentBy(Role role) => this with { IsAdmin = role == Role.Admin };
}

/// <param name="Position">Of the change, in history.</param>
[MessageUrn("rbi:withdraw-settings"), NeedsRole(Role.Engineer)]
internal sealed record WithdrawSettings(long Position, string Reason, string By, bool IsAdmin = false)
    : ICommand<Receipt>,
        IDependsOnRole
{
    public object SentBy(Role role) => this with { IsAdmin = role == Role.Admin };
}

/// <param name="Position">Of the component's fact, in history.</param>
[MessageUrn("rbi:withdraw-record"), NeedsRole(Role.Engineer)]
internal sealed record WithdrawRecord(string Component, long Position, string Reason, string By) : ICommand<Receipt>;

/// <summary>Lays the values that are given over the register rows of all these components, or of none.</summary>
[MessageUrn("rbi:revise-components"), NeedsRole(Role.Engineer)]
internal sealed record ReviseComponents(
    IReadOnlyList<string> Components,
    ComponentDetails Values,
    string? Reason,
    string By
) : ICommand<Receipt>;

[MessageUrn("rbi:accept-fitness"), NeedsRole(Role.Engineer)]
internal sealed record AcceptFitness(string Component, AcceptanceRequest Request, string By) : ICommand<Receipt>;

[MessageUrn("rbi:withdraw-fitness"), NeedsRole(Role.Engineer)]
internal sealed record WithdrawFitness(string Component, string Reason, string By) : ICommand<Receipt>;
