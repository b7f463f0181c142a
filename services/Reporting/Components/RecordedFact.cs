using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.Components;

internal sealed record FactList(IReadOnlyList<RecordedFact> Facts);

/// <summary>A fact as the API shows it.</summary>
/// <param name="Type">Its stored name.</param>
/// <param name="Data">An object, so that each kind of fact is written with its own fields.</param>
internal sealed record RecordedFact(long Position, string Type, object Data)
{
    public static async Task<List<RecordedFact>> OfAsync(
        string component,
        HistoryReader history,
        CancellationToken cancellation
    ) =>
        await history.StreamsAsync<ComponentFact>(StreamKind.Component, [component], HistoryReader.Now, cancellation)
            is [_, ..] facts
            ? facts.ConvertAll(stored => new RecordedFact(
                stored.Position,
                FactStore.NameOf(stored.Fact.GetType()),
                stored.Fact
            ))
            : throw PlantHistory.NoSuchComponent(component);
}
