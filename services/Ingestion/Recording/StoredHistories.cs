using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>Reads components' histories on the writer's own connection.</summary>
internal static class StoredHistories
{
    private const int ComponentsInPage = 2_000;

    public static async Task<Dictionary<string, ComponentHistory>> LoadAsync(
        Sql sql,
        IEnumerable<string> components,
        CancellationToken cancellation
    )
    {
        var histories = new Dictionary<string, ComponentHistory>(StringComparer.Ordinal);
        foreach (var page in components.Distinct().Chunk(ComponentsInPage))
        {
            var facts = await EventTable.StreamsAsync(
                sql,
                page.Select(StreamId.Component),
                HistoryReader.Now,
                cancellation
            );
            var streams = facts.GroupBy(fact => fact.Stream.Key, fact => (ComponentFact)fact.Read());
            foreach (var history in streams.Select(ComponentHistory.From).OfType<ComponentHistory>())
            {
                histories[history.Details.Id] = history;
            }
        }

        return histories;
    }

    public static ILookup<string, Reading> Readings(this Dictionary<string, ComponentHistory> histories) =>
        histories
            .Values.SelectMany(history => history.Readings)
            .ToLookup(recorded => recorded.Reading.Component, recorded => recorded.Reading);
}
