using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.FieldReadings;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Register;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Components;

internal sealed class SaveComponentRule : HistoryRule<SaveComponent, SaveComponentRule.State, Receipt>
{
    public override void Check(SaveComponent command)
    {
        if (RegisterRules.Check(RegisterRows.WithoutMended(command.Details)) is { } problem)
        {
            throw new RefusedException(problem.ToString());
        }
    }

    public override async Task<State> LoadAsync(IHistorySource source, SaveComponent command)
    {
        var id = command.Details.Id;
        var facts = command.Since is null ? [] : await source.FactsAsync([StreamId.Component(id)]);
        var rows = facts.FindAll(stored => Revisions.RowOf(stored.Fact) is not null);
        var present = (await source.RegisterAsync([id])).GetValueOrDefault(id);
        return new State(
            present,
            rows.FindLast(row => row.Position <= command.Since) is { Fact: { } read } ? Revisions.RowOf(read) : null,
            rows.Count == 0 ? null : rows[^1].Fact.Recorded.By,
            present is null ? await source.WaitingForAsync([id]) : []
        );
    }

    public override Decision<Receipt> Decide(State state, SaveComponent command, Occasion now)
    {
        var stored = state.Stored;
        var details = RegisterRows.WithoutMended(command.Details);
        var stream = StreamId.Component(details.Id);
        var stamp = now.Stamp(command.By);
        if (stored is null)
        {
            var concerns = EarlyEntries.Concerns(state.Waiting, [details], now.Today, stamp);
            return Decision.Record([new NewFact(stream, new ComponentRegistered(details, stamp)), .. concerns]);
        }

        if (command.MustBeNew)
        {
            throw new RefusedException(
                $"'{details.Id}' is registered already. Choose another id, or edit that component.",
                RefusalKind.Conflict
            );
        }

        Require.Text("The reason for changing the register", command.Reason);
        if (command.Since is not null)
        {
            details = Merged(state.Read ?? new ComponentDetails(details.Id), details, stored, state.ChangedBy);
        }

        return RegisterRows.Differences(stored, details).Any() || RegisterRows.Differences(details, stored).Any()
            ? Decision.Record(stream, new ComponentRevised(details, now.Today, command.Reason!, stamp))
            : Decision.Nothing;
    }

    private static ComponentDetails Merged(
        ComponentDetails read,
        ComponentDetails edited,
        ComponentDetails stored,
        string? changedBy
    )
    {
        var conflicts = RegisterRows
            .Differences(read, edited)
            .Intersect(RegisterRows.Differences(read, stored))
            .Intersect(RegisterRows.Differences(stored, edited))
            .ToList();
        if (conflicts.Count > 0)
        {
            throw new RefusedException(
                $"{changedBy} has changed {string.Join(" and ", conflicts)} of '{stored.Id}' since you opened it. Nothing was saved. Open the row again, and decide which value holds.",
                RefusalKind.Conflict
            );
        }

        var merged = Revisions.Redo(read, edited, stored);
        return RegisterRules.Check(merged) is { } problem
            ? throw new RefusedException(
                $"Together with what {changedBy} has changed since you opened it: {problem}",
                RefusalKind.Conflict
            )
            : merged;
    }

    /// <param name="Read">The row that the sender started from, if they say so.</param>
    /// <param name="ChangedBy">Who recorded the stored row.</param>
    /// <param name="Waiting">The entries of the quarantine that name a new component.</param>
    internal sealed record State(
        ComponentDetails? Stored,
        ComponentDetails? Read,
        string? ChangedBy,
        List<ReadingQuarantined> Waiting
    );
}
