using System.Globalization;
using JasperFx.Events;
using Marten.Events.Aggregation;
using RbiPlatform.Assessment.Actions;
using RbiPlatform.Contracts.Actions;

namespace RbiPlatform.History.Decisions;

/// <summary>An action as its facts leave it.</summary>
/// <param name="Id">The name of its stream.</param>
/// <param name="Number">Rises with each action.</param>
internal sealed record StoredAction(
    string Id,
    int Number,
    string Component,
    string Circuit,
    bool IsOpen,
    ActionHistory History
)
{
    public const string Prefix = "A-";
}

internal sealed class ActionProjection : SingleStreamProjection<StoredAction, string>
{
    public override StoredAction? Evolve(StoredAction? snapshot, string id, IEvent e)
    {
        if (e.Data is not ActionFact fact)
        {
            return snapshot;
        }

        var key = StreamId.Parse(id).Key;
        var history = ActionHistory.Apply(snapshot?.History, key, fact);
        var number = int.Parse(key[StoredAction.Prefix.Length..], CultureInfo.InvariantCulture);
        return new StoredAction(
            id,
            number,
            history.Action.Component,
            history.Action.Circuit,
            history.Action.Closed is null,
            history
        );
    }
}
