using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>All that is recorded of one jacket.</summary>
internal sealed record JacketHistory(
    string Id,
    JacketSettings Settings,
    IReadOnlyList<JacketMember> Members,
    JacketRecords Records
)
{
    /// <summary>The ids of records that no longer count, with the reason for each.</summary>
    public IReadOnlyDictionary<string, string> Withdrawn { get; init; } = new Dictionary<string, string>();

    /// <summary>The records that count, in the order in which they happened.</summary>
    public IEnumerable<IJacketRecord> Standing => Records.InOrder().Where(record => !Withdrawn.ContainsKey(record.Id));

    /// <summary>Folds a jacket's stream. Null if it was never described.</summary>
    public static JacketHistory? From(IEnumerable<JacketFact> facts) =>
        facts.Aggregate((JacketHistory?)null, (history, fact) =>
            history is null && fact is JacketDescribed first
                ? new JacketHistory(first.Jacket, first.Settings, first.Members, new JacketRecords())
                : history?.Apply(fact)
        );

    public JacketHistory Apply(JacketFact fact) =>
        fact switch
        {
            JacketDescribed e => this with { Settings = e.Settings, Members = e.Members },
            MembersInspected e => this with
            {
                Records = Records with { Inspections = [.. Records.Inspections, e.Inspection] },
            },
            MemberFindingRecorded e => this with
            {
                Records = Records with { Findings = [.. Records.Findings, e.Finding] },
            },
            MembersRepaired e => this with { Records = Records with { Repairs = [.. Records.Repairs, e.Repair] } },
            HurricaneObserved e => this with
            {
                Records = Records with { Hurricanes = [.. Records.Hurricanes, e.Hurricane] },
            },
            JacketRecordWithdrawn e => this with
            {
                Withdrawn = new Dictionary<string, string>(Withdrawn) { [e.RecordId] = e.Reason },
            },
            _ => throw new ArgumentException($"{fact.GetType().Name} is not a fact of a jacket.", nameof(fact)),
        };
}
