using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>Which facts may join a jacket's stream. Nothing is stored that would leave the jacket without a plan.</summary>
internal static class JacketDecisions
{
    private const int MostRecordsAtOnce = 2_000;

    /// <summary>The facts to store: all but those that repeat what is recorded.</summary>
    /// <exception cref="RefusedException">One is invalid, or contradicts the history.</exception>
    public static List<JacketFact> New(JacketHistory? jacket, IEnumerable<JacketFact> facts, DateOnly today)
    {
        List<JacketFact> added = [];
        foreach (var fact in facts.Where(fact => jacket is null || !Repeats(jacket, fact)))
        {
            Require.Name("The jacket's id", fact.Jacket);
            jacket = jacket?.Apply(fact) ?? JacketHistory.From([fact]) ?? throw NotFound(fact.Jacket);
            added.Add(fact);
        }

        if (jacket is not null)
        {
            JacketRules.Check(jacket, today);

            // Bad tables and impossible evidence show in the first year, so only that one is planned.
            var oneYear = jacket.Settings with { ToYear = jacket.Settings.FromYear ?? jacket.Settings.Installed };
            _ = JacketPlanner.Plan(jacket with { Settings = oneYear }, today);
        }

        return added;
    }

    public static List<JacketFact> FactsOf(string jacket, JacketRecords records, Stamp stamp)
    {
        List<JacketFact> facts =
        [
            .. records.Inspections.Select(inspection => new MembersInspected(jacket, inspection, stamp)),
            .. records.Findings.Select(finding => new MemberFindingRecorded(jacket, finding, stamp)),
            .. records.Repairs.Select(repair => new MembersRepaired(jacket, repair, stamp)),
            .. records.Hurricanes.Select(hurricane => new HurricaneObserved(jacket, hurricane, stamp)),
        ];
        Require.Within("The number of records", facts.Count, 1, MostRecordsAtOnce);
        return facts.TrueForAll(fact => fact.Record is not null)
            ? facts
            : throw new RefusedException("A record is null. Take it out.");
    }

    public static RefusedException NotFound(string id) =>
        new RefusedException(
            $"There is no jacket '{id}'. Check the id, or describe the jacket first.",
            RefusalKind.NotFound
        );

    private static bool Repeats(JacketHistory jacket, JacketFact fact)
    {
        switch (fact)
        {
            case JacketDescribed described
                when Same(described.Settings, jacket.Settings) && Same(described.Members, jacket.Members):
                return true;
            case JacketDescribed described:
                Require.Text($"The reason for changing jacket {jacket.Id}", described.Reason);
                return false;
            case JacketRecordWithdrawn withdrawn:
                Require.Text("The reason for withdrawing the record", withdrawn.Reason);
                return jacket.Records.All.Any(record => record.Id == withdrawn.RecordId)
                    ? jacket.Withdrawn.ContainsKey(withdrawn.RecordId)
                    : throw new RefusedException(
                        $"Jacket {jacket.Id} has no record '{withdrawn.RecordId}'. Check the id.",
                        RefusalKind.NotFound
                    );
            default:
                var added = fact.Record!;
                return jacket.Records.All.FirstOrDefault(record => record.Id == added.Id) switch
                {
                    null => false,
                    var known when Same(known, added) && !jacket.Withdrawn.ContainsKey(known.Id) => true,
                    _ => throw new RefusedException(
                        $"The id '{added.Id}' belongs to another record, or to one that was withdrawn. Give this one a new id.",
                        RefusalKind.Conflict
                    ),
                };
        }
    }

    // Records compare their lists by reference, so they are compared as they would be stored.
    private static bool Same(object one, object other) =>
        JsonSerializer.Serialize(one, ProductJson.Stored) == JsonSerializer.Serialize(other, ProductJson.Stored);
}
