using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Ingestion.FieldReadings;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Rounds;

/// <summary>Each entry has an outcome of its own, and finds the walls as the entries before it have left them.</summary>
internal sealed class RecordFieldEntriesRule
    : HistoryRule<RecordFieldEntries, RecordFieldEntriesRule.State, FieldEntryReceipt>
{
    private const int MostEntries = 200;

    public override void Check(RecordFieldEntries command)
    {
        if (command.Entries is not { Count: > 0 and <= MostEntries } || command.Entries.Contains(null))
        {
            throw new RefusedException($"Send from 1 to {MostEntries} entries.");
        }
    }

    public override async Task<State> LoadAsync(IHistorySource source, RecordFieldEntries command)
    {
        var entries = command.Entries.Where(entry => IsWellFormed(entry, command.By)).ToList();
        var batches = entries.ConvertAll(entry => FieldRound.AsBatch(entry, command.By));
        var readings = await ReadingState.LoadAsync(
            source,
            [.. batches.SelectMany(batch => batch.Readings)],
            await source.WaitingUnderAsync(entries.Select(entry => entry.Id)),
            batches.SelectMany(batch => batch.Entries),
            entries.Select(entry => entry.Component)
        );
        var photos = new HashSet<string>();
        foreach (var photo in entries.Select(entry => entry.Photo).OfType<string>())
        {
            if (await source.HasImageAsync(photo))
            {
                photos.Add(photo);
            }
        }

        return new State(readings, photos);
    }

    public override Decision<FieldEntryReceipt> Decide(State state, RecordFieldEntries command, Occasion now)
    {
        var round = new FieldRound(state.Readings, state.Photos, now.Today, now.Stamp(command.By));
        var outcomes = new List<FieldEntryOutcome>();
        var isAnyTaken = false;
        foreach (var entry in command.Entries)
        {
            try
            {
                outcomes.Add(round.Take(entry));
                isAnyTaken = true;
            }
            catch (RefusedException refusal)
            {
                outcomes.Add(new FieldEntryOutcome(FieldEntryOutcome.Refused, refusal.Message));
            }
        }

        return new Decision<FieldEntryReceipt>(round.Facts, position => new FieldEntryReceipt(
            isAnyTaken ? position : 0,
            outcomes
        ));
    }

    /// <summary>Any other is refused without a look at history, and its text may not even serve in a query.</summary>
    private static bool IsWellFormed(FieldEntry entry, string by)
    {
        try
        {
            _ = FieldRound.AsBatch(entry, by);
            return true;
        }
        catch (RefusedException)
        {
            return false;
        }
    }

    /// <param name="Photos">Those that the entries name, and that have arrived.</param>
    internal sealed record State(ReadingState Readings, IReadOnlySet<string> Photos);
}
