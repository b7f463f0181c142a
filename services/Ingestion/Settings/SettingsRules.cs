using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Settings;

internal sealed class ChangeSettingsRule : HistoryRule<ChangeSettings, ChangeSettingsRule.State, Receipt>
{
    public const int LongestJson = 500_000;

    public override void Check(ChangeSettings command)
    {
        Require.Text("The settings", command.Json, LongestJson);
        Require.Text("The reason for changing the settings", command.Reason);
    }

    public override async Task<State> LoadAsync(IHistorySource source, ChangeSettings command)
    {
        var present = await source.SettingsAsync();
        return new State(present, command.Since is { } since ? await source.SettingsAsync(since) : present);
    }

    public override Decision<Receipt> Decide(State state, ChangeSettings command, Occasion now)
    {
        var (present, read) = (state.Present.Json, state.Read.Json);
        var json = PlantSettings.Parse(command.Json).Json;
        if (read != present)
        {
            var conflicts = JsonMerge.Conflicts(
                PlantSettings.ParseObject(read),
                PlantSettings.ParseObject(json),
                PlantSettings.ParseObject(present)
            );
            json =
                conflicts.Count == 0
                    ? PlantSettings.Parse(Revisions.Redo(read, json, present)).Json
                    : throw new RefusedException(
                        $"Someone has changed {string.Join(" and ", conflicts)} since you opened the settings. Nothing was saved. Open them again, and decide which value holds.",
                        RefusalKind.Conflict
                    );
        }

        SignOffSettings.Guard(state.Present, json, command.IsAdmin);
        return json == present
            ? Decision.Nothing
            : Decision.Record(StreamId.Settings, new SettingsChanged(json, command.Reason!, now.Stamp(command.By)));
    }

    /// <param name="Read">The settings that the sender started from.</param>
    internal sealed record State(PlantSettings Present, PlantSettings Read);
}

internal sealed class WithdrawSettingsRule : HistoryRule<WithdrawSettings, WithdrawSettingsRule.State, Receipt>
{
    public override void Check(WithdrawSettings command) =>
        Require.Text("The reason for withdrawing it", command.Reason);

    public override async Task<State> LoadAsync(IHistorySource source, WithdrawSettings command)
    {
        var log = await SettingsLog.LoadAsync(source);
        var repeats = await Repeats.LoadAsync(source, log.Imports.Where(record => record.Withdrawn is null));
        return new State(log, repeats, await source.SettingsAsync());
    }

    public override Decision<Receipt> Decide(State state, WithdrawSettings command, Occasion now)
    {
        var log = state.Log;
        var index = log.Changes.FindIndex(stored => stored.Position == command.Position);
        if (index < 0 || log.IsVoid(index))
        {
            throw new RefusedException(
                $"No change of the settings stands at position {command.Position}. It may be withdrawn already.",
                RefusalKind.NotFound
            );
        }

        var json = PlantSettings.Parse(log.Without((_, other) => other == index, state.Repeats.Settings)).Json;
        SignOffSettings.Guard(state.Present, json, command.IsAdmin);
        return json == log.Present
            ? throw new RefusedException(
                "A later change has taken its place, so withdrawing it would change nothing. Withdraw that one.",
                RefusalKind.Conflict
            )
            : Decision.Record(
                StreamId.Settings,
                new SettingsChanged(json, command.Reason, now.Stamp(command.By)) { Withdraws = index + 1 }
            );
    }

    internal sealed record State(SettingsLog Log, Repeats Repeats, PlantSettings Present);
}
