namespace RbiPlatform.Contracts.Jackets;

/// <summary>A fact in one jacket's stream.</summary>
public abstract record JacketFact(string Jacket, Stamp Recorded) : Fact(Recorded)
{
    /// <summary>The record that this fact adds, if it adds one.</summary>
    internal IJacketRecord? Record =>
        this switch
        {
            MembersInspected fact => fact.Inspection,
            MemberFindingRecorded fact => fact.Finding,
            MembersRepaired fact => fact.Repair,
            HurricaneObserved fact => fact.Hurricane,
            _ => null,
        };
}

/// <summary>A jacket was described, or its members or settings were changed.</summary>
/// <param name="Settings">With every default filled in, so that a later change of defaults leaves this jacket's plans alone.</param>
[StoredAs("jacket_described")]
public sealed record JacketDescribed(
    string Jacket,
    JacketSettings Settings,
    IReadOnlyList<JacketMember> Members,
    string? Reason,
    Stamp Recorded
) : JacketFact(Jacket, Recorded);

[StoredAs("members_inspected")]
public sealed record MembersInspected(string Jacket, MemberInspection Inspection, Stamp Recorded)
    : JacketFact(Jacket, Recorded);

[StoredAs("member_finding_recorded")]
public sealed record MemberFindingRecorded(string Jacket, MemberFinding Finding, Stamp Recorded)
    : JacketFact(Jacket, Recorded);

[StoredAs("members_repaired")]
public sealed record MembersRepaired(string Jacket, MemberRepair Repair, Stamp Recorded) : JacketFact(Jacket, Recorded);

[StoredAs("hurricane_observed")]
public sealed record HurricaneObserved(string Jacket, Hurricane Hurricane, Stamp Recorded)
    : JacketFact(Jacket, Recorded);

/// <summary>An inspection, finding, repair or hurricane was recorded in error, and no longer counts.</summary>
[StoredAs("jacket_record_withdrawn")]
public sealed record JacketRecordWithdrawn(string Jacket, string RecordId, string Reason, Stamp Recorded)
    : JacketFact(Jacket, Recorded);
