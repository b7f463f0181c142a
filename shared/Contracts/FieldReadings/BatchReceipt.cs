using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.FieldReadings;

/// <summary>What a field app sends, over HTTP or RabbitMQ.</summary>
public sealed record ReadingBatch(IReadOnlyList<Reading> Readings);

/// <summary>What became of a batch. Every reading in it is durable, in history or in quarantine, and need not be sent again.</summary>
/// <param name="Position">For <c>GET /api/v1/status?position=</c>.</param>
/// <param name="Duplicates">Readings that had arrived before.</param>
/// <param name="Quarantined">The readings that wait for a person.</param>
public sealed record BatchReceipt(long Position, int Stored, int Duplicates, IReadOnlyList<HeldBack> Quarantined)
{
    /// <summary>
    /// The batch is durable, but enters history only when a running import ends. The counts are what the checks gave
    /// before that import.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Deferred { get; init; }
}

/// <param name="Index">The reading's place in the batch, from 0.</param>
/// <param name="Entry">Its id in quarantine.</param>
public sealed record HeldBack(int Index, string Entry, QuarantineKind Kind, string Cause, string Remedy);

[JsonConverter(typeof(JsonStringEnumConverter<QuarantineKind>))]
public enum QuarantineKind
{
    [JsonStringEnumMemberName("bad-value")]
    BadValue,

    [JsonStringEnumMemberName("unknown-component")]
    UnknownComponent,

    /// <summary>The value looks like another unit, but may be a wall that is nearly through.</summary>
    [JsonStringEnumMemberName("unlikely-value")]
    UnlikelyValue,

    /// <summary>The id is stored with other content.</summary>
    [JsonStringEnumMemberName("conflict")]
    Conflict,

    /// <summary>A message from the broker that is not a batch of readings.</summary>
    [JsonStringEnumMemberName("unreadable")]
    Unreadable,
}
