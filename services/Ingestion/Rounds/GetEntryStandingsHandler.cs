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
    public override async Task<EntryStandings> HandleAsync(GetEntryStandings command, CancellationToken cancellation)
    {
        RoundState.CheckCount(command.Entries);
        foreach (var (id, component) in command.Entries)
        {
            Require.Name("The entry's id", id);
            Require.Name("The component", component);
        }

        var source = history.Open(cancellation);
        var state = await RoundState.LoadAsync(source, command.Entries, batches: []);
        var tracer = new EntryTracer(state, new ReadingLedger(state.Readings, source.Today));
        return new EntryStandings([.. command.Entries.Select(key => tracer.Trace(key.Id, key.Component).Standing)]);
    }
}
