namespace RbiPlatform.Contracts.Plans;

/// <summary>What the live plan now wants sooner than a stored plan does, after new readings, settings or a new model.</summary>
/// <param name="Items">The earliest due first.</param>
public sealed record DueSoonerReport(string Plan, IReadOnlyList<DueSooner> Items)
{
    /// <summary>The same for the tasks of equipment.</summary>
    public IReadOnlyList<TaskDueSooner> Tasks { get; init; } = [];

    internal bool IsEmpty => Items.Count + Tasks.Count == 0;
}

/// <param name="Planned">Null if the plan lacks the task.</param>
public sealed record TaskDueSooner(string Equipment, string Task, DateOnly? Planned, DateOnly Due);

/// <param name="Planned">Null if the plan left the component out, because it was not due within the plan's period.</param>
/// <param name="Due">In the live plan.</param>
public sealed record DueSooner(string Component, DateOnly? Planned, DateOnly Due);
