namespace RbiPlatform.Contracts.Plans;

/// <summary>What the live plan now wants sooner than a stored plan does, after new readings, settings or a new model.</summary>
/// <param name="Items">The earliest due first.</param>
public sealed record DueSoonerReport(string Plan, IReadOnlyList<DueSooner> Items);

/// <param name="Planned">Null if the plan left the component out, because it was not due within the plan's period.</param>
/// <param name="Due">In the live plan.</param>
public sealed record DueSooner(string Component, DateOnly? Planned, DateOnly Due);
