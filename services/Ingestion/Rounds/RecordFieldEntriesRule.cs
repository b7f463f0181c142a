using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>Each entry has an outcome of its own, and finds the walls as the entries before it have left them.</summary>
internal sealed class RecordFieldEntriesRule
    : HistoryRule<RecordFieldEntries, RecordFieldEntriesRule.State, FieldEntryReceipt>
{
    public override void Check(RecordFieldEntries command) => RoundState.CheckCount(command.Entries);

    public override async Task<State> LoadAsync(IHistorySource source, RecordFieldEntries command)
    {
        var entries = command.Entries.Where(entry => FaultOf(entry, command.By) is null).ToList();
        var round = await RoundState.LoadAsync(
            source,
            entries.ConvertAll(entry => new EntryKey(entry.Id, entry.Component)),
            entries.ConvertAll(entry => FieldRound.AsBatch(entry, command.By))
        );
        var photos = new HashSet<string>();
        foreach (var photo in entries.Select(entry => entry.Photo).OfType<string>())
        {
            if (await source.HasImageAsync(photo))
            {
                photos.Add(photo);
            }
        }

        return new State(round, photos);
    }

    public override Decision<FieldEntryReceipt> Decide(State state, RecordFieldEntries command, Occasion now)
    {
        var round = new FieldRound(state.Round, state.Photos, now.Today, now.Stamp(command.By));
        var outcomes = command.Entries.Select(entry => FaultOf(entry, command.By) ?? round.Take(entry)).ToList();
        var isAnyTaken =
            round.Facts.Count > 0 || outcomes.Exists(outcome => outcome.State != FieldEntryOutcome.Refused);
        return new Decision<FieldEntryReceipt>(round.Facts, position => new FieldEntryReceipt(
            isAnyTaken ? position : 0,
            outcomes
        ));
    }

    /// <summary>A malformed entry is refused without a look at history, since its text may not even serve in a query.</summary>
    private static FieldEntryOutcome? FaultOf(FieldEntry entry, string by)
    {
        try
        {
            FieldEntryRules.CheckForm(entry);
            _ = FieldRound.AsBatch(entry, by);
            return null;
        }
        catch (RefusedException refusal)
        {
            return new FieldEntryOutcome(FieldEntryOutcome.Refused, refusal.Message);
        }
    }

    /// <param name="Photos">Those that the entries name, and that have arrived.</param>
    internal sealed record State(RoundState Round, IReadOnlySet<string> Photos);
}
