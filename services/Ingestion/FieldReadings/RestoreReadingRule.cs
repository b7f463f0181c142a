using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Lets a discarded reading wait again, and reopens the finding that its discard closed.</summary>
internal sealed class RestoreReadingRule : HistoryRule<RestoreReading, RestoreReadingRule.State, Receipt>
{
    public override void Check(RestoreReading command) => Require.Text("The reason for restoring it", command.Reason);

    public override async Task<State> LoadAsync(IHistorySource source, RestoreReading command)
    {
        var stay = await source.StayAsync(command.Entry);
        var wall = stay?.Held.Draft.Component;
        return new State(stay, wall is null ? [] : await source.StreamAsync<ComponentFact>(StreamId.Component(wall)));
    }

    public override Decision<Receipt> Decide(State state, RestoreReading command, Occasion now)
    {
        if (state.Stay is not { Discard: { } discard } stay)
        {
            throw new RefusedException(
                $"No entry {Problem.Quote(command.Entry)} is discarded. Someone may have restored it already.",
                RefusalKind.NotFound
            );
        }

        var stamp = now.Stamp(command.By);
        List<NewFact> facts = [new(StreamId.Quarantine, new QuarantineRestored(command.Entry, command.Reason, stamp))];
        var closed = state.Wall.FindLastIndex(fact =>
            fact is ConcernClosed closing && closing.ConcernId == command.Entry
        );
        var registered = state.Wall.FindLastIndex(fact => fact is ComponentRegistered);
        if (closed > registered && !Withdrawals.Withdrawn(state.Wall).Contains(closed))
        {
            var reopened = Withdrawals.Of(state.Wall, closed, command.Reason, stamp);
            facts.Add(NewFact.Of(stay.Held.Draft.Component!, reopened));
        }
        else if (
            ComponentHistory.From(state.Wall) is { } wall
            && state.Wall[registered].Recorded.At > discard.Recorded.At
        )
        {
            facts.AddRange(EarlyEntries.Concerns([stay.Held], [wall.Details], now.Today, stamp));
        }

        return Decision.Record(facts);
    }

    /// <param name="Stay">Null if there is no such entry.</param>
    /// <param name="Wall">The facts of the component that the reading names.</param>
    internal sealed record State(QuarantineStay? Stay, List<ComponentFact> Wall);
}
