using System.Text.Json.Serialization;
using MassTransit;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Messages;

// Any message may arrive twice, late or out of order. Results are too large for the bus, so they travel by reference.

/// <summary>What a result was computed from.</summary>
/// <param name="Position">The place in history of the last fact that bears on it.</param>
/// <param name="Model">The version of the mathematics.</param>
public sealed record ResultVersion(long Position, DateOnly AsOf, int Model);

/// <summary>A page of one circuit's new readings, which are stored for good.</summary>
[MessageUrn("rbi:measurement-recorded")]
[EntityName("rbi.measurement-recorded")]
public sealed record MeasurementRecorded(string Circuit, long Position, IReadOnlyList<Reading> Readings)
{
    /// <summary>The ids of those that were read.</summary>
    public IReadOnlyList<string> Components => [.. (Readings ?? []).Select(reading => reading.Component).Distinct()];
}

/// <summary>A circuit must be assessed again for a reason other than a reading: a correction, new settings, or a new day.</summary>
[MessageUrn("rbi:circuit-changed")]
[EntityName("rbi.circuit-changed")]
public sealed record CircuitChanged(string Circuit, long Position);

/// <summary>The same for any other record, such as a jacket or a hot-spot campaign.</summary>
[MessageUrn("rbi:record-changed")]
[EntityName("rbi.record-changed")]
public sealed record RecordChanged(string Kind, string Key, long Position);

[MessageUrn("rbi:posterior-updated")]
[EntityName("rbi.posterior-updated")]
public sealed record PosteriorUpdated(string Circuit, ResultVersion Version)
{
    /// <summary>Those that changed; a long list takes several messages. Null on a repeat, when any may have.</summary>
    public IReadOnlyList<ComponentHeadline>? Components { get; init; }
}

/// <summary>An alert: a reading is far from what was forecast without it.</summary>
/// <param name="Id">The same whenever this alert is repeated.</param>
[MessageUrn("rbi:surprise-detected")]
[EntityName("rbi.surprise-detected")]
public sealed record SurpriseDetected(string Id, string Circuit, string Component, ScoredReading Reading)
{
    /// <summary>
    /// Set where the alert is for an entry that may mean a hole. The reading then stands for that entry.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WallConcern? Concern { get; init; }
}

[MessageUrn("rbi:risk-forecasted")]
[EntityName("rbi.risk-forecasted")]
public sealed record RiskForecasted(string Circuit, ResultVersion Version)
{
    /// <summary>Those that changed; a long list takes several messages. Null on a repeat, when any may have.</summary>
    public IReadOnlyList<ComponentHeadline>? Components { get; init; }
}

/// <summary>A circuit's part of the live plan is ready.</summary>
[MessageUrn("rbi:plan-proposed")]
[EntityName("rbi.plan-proposed")]
public sealed record PlanProposed(string Circuit, ResultVersion Version)
{
    /// <summary>Those that changed; a long list takes several messages. Null on a repeat, when any may have.</summary>
    public IReadOnlyList<ComponentHeadline>? Components { get; init; }
}
