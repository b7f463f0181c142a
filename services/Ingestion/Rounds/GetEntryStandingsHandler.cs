using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Ingestion.FieldReadings;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>Tells a device what has become of its entries since it sent them.</summary>
internal sealed class GetEntryStandingsHandler(StoredHistory history)
    : CommandHandler<GetEntryStandings, EntryStandings>
{
    public static async Task<EntryStandings> AnswerAsync(IHistorySource source, GetEntryStandings query)
    {
        RoundState.CheckCount(query.Entries);
        foreach (var (id, component) in query.Entries)
        {
            Require.Name("The entry's id", id);
            Require.Name("The component", component);
        }

        var state = await RoundState.LoadAsync(source, query.Entries, batches: []);
        var tracer = new EntryTracer(state, new ReadingLedger(state.Readings, source.Today));
        return new EntryStandings([.. query.Entries.Select(key => tracer.Trace(key.Id, key.Component).Standing())]);
    }

    public override Task<EntryStandings> HandleAsync(GetEntryStandings command, CancellationToken cancellation) =>
        AnswerAsync(history.Open(cancellation), command);
}
