using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Plant;

/// <summary>A fact in one component's stream.</summary>
public abstract record ComponentFact(Stamp Recorded) : Fact(Recorded)
{
    /// <summary>The id of the import that brought this fact, if one did.</summary>
    public string? Import { get; init; }
}

[StoredAs("component_registered")]
public sealed record ComponentRegistered(ComponentDetails Details, Stamp Recorded) : ComponentFact(Recorded);

/// <summary>The register row changed: design data, costs or the circuit. The new row applies to the whole history.</summary>
[StoredAs("component_revised")]
public sealed record ComponentRevised(ComponentDetails Details, DateOnly On, string Reason, Stamp Recorded)
    : ComponentFact(Recorded)
{
    /// <summary>True where this is the row that remains once an earlier revision or an import is withdrawn.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Undoes { get; init; }
}

/// <summary>A new wall went in. Readings up to and including that day belong to the old one.</summary>
/// <param name="NominalMm">The new nominal wall, if it differs from the register's.</param>
[StoredAs("component_replaced")]
public sealed record ComponentReplaced(DateOnly On, double? NominalMm, string Reason, Stamp Recorded)
    : ComponentFact(Recorded);

/// <summary>The component left service. It is no longer planned, but its readings still inform its circuit.</summary>
[StoredAs("component_retired")]
public sealed record ComponentRetired(DateOnly On, string Reason, Stamp Recorded) : ComponentFact(Recorded);

/// <summary>The registration was a mistake, and the component is treated as if it had never been recorded.</summary>
[StoredAs("component_withdrawn")]
public sealed record ComponentWithdrawn(string Reason, Stamp Recorded) : ComponentFact(Recorded);

/// <summary>An engineer put off the next inspection. The deferral lapses when the component is next read or replaced.</summary>
[StoredAs("inspection_deferred")]
public sealed record InspectionDeferred(DateOnly On, DateOnly Until, string Reason, Stamp Recorded)
    : ComponentFact(Recorded);

/// <summary>
/// An engineer wants the wall read by a day. That lapses when it is next read or replaced.
/// </summary>
/// <param name="ReadingsThatDay">How many readings the wall had on the day already. They do not meet the wish.</param>
[StoredAs("inspection_advanced")]
public sealed record InspectionAdvanced(DateOnly On, DateOnly By, int ReadingsThatDay, string Reason, Stamp Recorded)
    : ComponentFact(Recorded);

[StoredAs("deferral_cancelled")]
public sealed record DeferralCancelled(string Reason, Stamp Recorded) : ComponentFact(Recorded)
{
    /// <summary>True where the deferral put off a date that an engineer had brought forward. That date holds again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool KeepsAdvance { get; init; }
}

[StoredAs("wall_measured")]
public sealed record WallMeasured(Reading Reading, Stamp Recorded) : ComponentFact(Recorded);

/// <summary>The reading with the same id takes these values.</summary>
[StoredAs("reading_corrected")]
public sealed record ReadingCorrected(Reading Reading, string Reason, Stamp Recorded) : ComponentFact(Recorded);

[StoredAs("reading_excluded")]
public sealed record ReadingExcluded(string ReadingId, string Reason, Stamp Recorded) : ComponentFact(Recorded)
{
    /// <summary>The thickness was a finding of its own, so the finding in the reading's remark stays open.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool KeepsRemark { get; init; }
}

[StoredAs("reading_reinstated")]
public sealed record ReadingReinstated(string ReadingId, string Reason, Stamp Recorded) : ComponentFact(Recorded);

/// <summary>An engineer reviewed a surprising reading and found it true.</summary>
[StoredAs("reading_confirmed")]
public sealed record ReadingConfirmed(string ReadingId, string Reason, Stamp Recorded) : ComponentFact(Recorded);

/// <summary>The reading came in by mistake, and is treated as if it had never been recorded. Its id is free again.</summary>
[StoredAs("reading_withdrawn")]
public sealed record ReadingWithdrawn(string ReadingId, string Reason, Stamp Recorded) : ComponentFact(Recorded);

[StoredAs("concern_raised")]
public sealed record ConcernRaised(WallConcern Concern, Stamp Recorded) : ComponentFact(Recorded);

[StoredAs("concern_closed")]
public sealed record ConcernClosed(string ConcernId, string Reason, Stamp Recorded) : ComponentFact(Recorded)
{
    /// <summary>True if its import was withdrawn. The same entry can then raise it again.</summary>
    public bool Withdrawn { get; init; }
}

/// <summary>An earlier fact of the component was recorded by mistake, and is treated as if it had never been.</summary>
/// <param name="Kind">The stored name of that fact's kind.</param>
/// <param name="Number">Its place among the component's facts of that kind, from 1.</param>
[StoredAs("record_withdrawn")]
public sealed record RecordWithdrawn(string Kind, int Number, string Reason, Stamp Recorded) : ComponentFact(Recorded);

/// <summary>A reading that an import had brought was also sent on its own. It stays if that import is withdrawn.</summary>
[StoredAs("reading_repeated")]
public sealed record ReadingRepeated(string ReadingId, Stamp Recorded) : ComponentFact(Recorded);
