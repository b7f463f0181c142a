namespace RbiPlatform.Contracts.Equipment;

/// <summary>A fact about the plant's equipment.</summary>
/// <param name="Record">The id that all facts of one decision or import share, and by which they are withdrawn.</param>
public abstract record EquipmentFact(Guid Record, string Reason, Stamp Recorded) : Fact(Recorded);

/// <summary>Cells of the equipment list got these values. The other cells stay as they are.</summary>
[StoredAs("equipment_described")]
public sealed record EquipmentDescribed(Guid Record, IReadOnlyList<EquipmentRow> Rows, string Reason, Stamp Recorded)
    : EquipmentFact(Record, Reason, Recorded);

/// <summary>A row was taken off the list, with all its cells.</summary>
[StoredAs("equipment_unlisted")]
public sealed record EquipmentUnlisted(Guid Record, string Equipment, string Reason, Stamp Recorded)
    : EquipmentFact(Record, Reason, Recorded);

/// <summary>The earlier facts with this id were a mistake, and are treated as if they had never been recorded.</summary>
/// <param name="Equipment">Set where only what they said of this piece is withdrawn.</param>
[StoredAs("equipment_record_withdrawn")]
public sealed record EquipmentRecordWithdrawn(Guid Record, string? Equipment, string Reason, Stamp Recorded)
    : EquipmentFact(Record, Reason, Recorded);
