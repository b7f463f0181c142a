using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>Whether a fact may join a jacket's stream. Nothing is stored that would leave the jacket without a plan.</summary>
internal static class JacketDecisions
{
    /// <summary>False if the fact repeats what is recorded, and so need not be stored.</summary>
    /// <exception cref="RefusedException">The fact is invalid, or contradicts the history.</exception>
    public static bool IsNew(JacketHistory? jacket, JacketFact fact, DateOnly today)
    {
        Require.Name("The jacket's id", fact.Jacket);
        if (jacket is not null && Repeats(jacket, fact))
        {
            return false;
        }

        var next = jacket?.Apply(fact) ?? JacketHistory.From([fact]) ?? throw NotFound(fact.Jacket);
        JacketRules.Check(next, today);
        _ = JacketPlanner.Plan(next, next.Standing.Select(record => record.Date).Append(today).Max());
        return true;
    }

    public static RefusedException NotFound(string id) => new($"There is no jacket '{id}'. Check the id, or describe the jacket first.", RefusalKind.NotFound);

    private static bool Repeats(JacketHistory jacket, JacketFact fact)
    {
        switch (fact)
        {
            case JacketDescribed described when Same(described.Settings, jacket.Settings) && Same(described.Members, jacket.Members):
                return true;
            case JacketDescribed described:
                Require.Text($"The reason for changing jacket {jacket.Id}", described.Reason);
                return false;
            case JacketRecordWithdrawn withdrawn:
                Require.Text("The reason for withdrawing the record", withdrawn.Reason);
                return jacket.Records.InOrder().Any(record => record.Id == withdrawn.RecordId)
                    ? jacket.Withdrawn.ContainsKey(withdrawn.RecordId)
                    : throw new RefusedException($"Jacket {jacket.Id} has no record '{withdrawn.RecordId}'. Check the id.", RefusalKind.NotFound);
            default:
                var added = (jacket with { Records = new() }).Apply(fact).Records.InOrder().Single();
                return jacket.Records.InOrder().FirstOrDefault(record => record.Id == added.Id) switch
                {
                    null => false,
                    var known when Same(known, added) && !jacket.Withdrawn.ContainsKey(known.Id) => true,
                    _ => throw new RefusedException(
                        $"The id '{added.Id}' belongs to another record, or to one that was withdrawn. Give this one a new id.", RefusalKind.Conflict),
                };
        }
    }

    // Records compare their lists by reference, so they are compared as they would be stored.
    private static bool Same(object one, object other) => JsonSerializer.Serialize(one, ProductJson.Stored) == JsonSerializer.Serialize(other, ProductJson.Stored);
}
