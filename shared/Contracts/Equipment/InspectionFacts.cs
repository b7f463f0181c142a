namespace RbiPlatform.Contracts.Equipment;

/// <summary>Each has its id. One that is recorded again says nothing new, but stays if the first record is withdrawn.</summary>
[StoredAs("inspections_recorded")]
public sealed record InspectionsRecorded(
    Guid Record,
    IReadOnlyList<EquipmentInspection> Inspections,
    string Reason,
    Stamp Recorded
) : EquipmentFact(Record, Reason, Recorded);

[StoredAs("inspection_corrected")]
public sealed record InspectionCorrected(Guid Record, EquipmentInspection Inspection, string Reason, Stamp Recorded)
    : EquipmentFact(Record, Reason, Recorded);

/// <summary>It took place, but is not to be trusted. Withdrawing this record lets it count again.</summary>
[StoredAs("inspection_excluded")]
public sealed record InspectionExcluded(Guid Record, string Equipment, string Inspection, string Reason, Stamp Recorded)
    : EquipmentFact(Record, Reason, Recorded);

[StoredAs("threats_judged")]
public sealed record ThreatsJudged(
    Guid Record,
    IReadOnlyList<ThreatJudgement> Judgements,
    string Reason,
    Stamp Recorded
) : EquipmentFact(Record, Reason, Recorded);
