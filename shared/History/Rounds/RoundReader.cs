using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.History.Rounds;

/// <summary>Reads the work that is assigned, and the drawings of equipment.</summary>
internal static class RoundReader
{
    /// <summary>Those that have not been ended, newest first.</summary>
    public static List<WorkAssigned> OpenAssignments(List<Fact> facts)
    {
        var ended = facts.OfType<AssignmentEnded>().Select(fact => fact.Id).ToHashSet();
        return [.. facts.OfType<WorkAssigned>().Where(fact => !ended.Contains(fact.Id)).Reverse()];
    }

    /// <exception cref="RefusedException">It is unknown, or has been ended.</exception>
    public static WorkAssigned Assignment(List<WorkAssigned> open, string id) =>
        open.Find(assignment => assignment.Id == id)
        ?? throw new RefusedException($"No work is assigned as '{id}'. It may have been ended.", RefusalKind.NotFound);

    public static async Task<List<WorkAssigned>> AssignmentsAsync(
        this HistoryReader history,
        CancellationToken cancellation
    ) => OpenAssignments(await history.StreamAsync<Fact>(StreamId.Assignments, HistoryReader.Now, cancellation));

    public static async Task<WorkAssigned> AssignmentAsync(
        this HistoryReader history,
        string id,
        CancellationToken cancellation
    ) => Assignment(await history.AssignmentsAsync(cancellation), id);

    public static async Task<List<Drawing>> DrawingsAsync(
        this HistoryReader history,
        IEnumerable<string> equipment,
        CancellationToken cancellation
    )
    {
        var facts = await history.StreamsAsync<DrawingFact>(
            StreamKind.Drawings,
            equipment.Distinct(),
            HistoryReader.Now,
            cancellation
        );
        var streams = facts.GroupBy(stored => stored.Key, stored => stored.Fact);
        return [.. streams.SelectMany(stream => Drawing.From(stream.Key, stream))];
    }
}
