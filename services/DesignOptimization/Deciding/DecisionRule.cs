using Npgsql;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.DesignOptimization.Deciding;

/// <summary>A kind of record whose writers take turns, and whose readers hear of a change.</summary>
internal sealed record DecisionKind(LockName Lock, ChangeTopic Topic)
{
    public static DecisionKind Plans { get; } = new(LockName.Plans, ChangeTopic.Plans);

    public static DecisionKind Actions { get; } = new(LockName.Actions, ChangeTopic.Actions);

    public static DecisionKind Jobs { get; } = new(LockName.DesignJobs, ChangeTopic.DesignJobs);
}

/// <summary>The rule of a command that writes plans, actions or jobs. A slow one may only start new streams.</summary>
internal abstract class DecisionRule<TCommand, TState, TResult>(DecisionKind kind)
    : Rule<IDecisionSource, TCommand, TState, TResult>
    where TCommand : class, ICommand<TResult>
    where TResult : class
{
    public DecisionKind Kind => kind;

    public override Type Handler => typeof(DecisionHandler<TCommand, TState, TResult>);
}

/// <summary>Takes the turn to write, loads the state, lets the rule decide, and stores its facts with its answer.</summary>
internal sealed class DecisionHandler<TCommand, TState, TResult>(
    DecisionRule<TCommand, TState, TResult> rule,
    NpgsqlDataSource database,
    DecisionStore store,
    StoredDecisions decisions,
    TimeProvider clock
) : CommandHandler<TCommand, TResult>
    where TCommand : class, ICommand<TResult>
    where TResult : class
{
    public override async Task<TResult> HandleAsync(TCommand command, CancellationToken cancellation)
    {
        rule.Check(command);
        while (true)
        {
            var early = rule.IsSlow(command) ? await DecideBeforeTurnAsync(command, cancellation) : null;
            await using var transaction = await LockedTransaction.BeginAsync(database, rule.Kind.Lock, cancellation);
            await using var session = store.SessionIn(transaction);

            // Another has taken the id while this was being decided.
            if (
                early?.Facts is [var first, ..]
                && await session.Events.FetchStreamStateAsync(first.Stream.Name, cancellation) is not null
            )
            {
                continue;
            }

            var decision = early
                ?? await rule.LoadAndDecideAsync(decisions.In(session, cancellation), command, Occasion.Now(clock));
            foreach (var stream in decision.Facts.GroupBy(one => one.Stream.Name, one => (object)one.Fact))
            {
                session.Events.Append(stream.Key, stream);
            }

            await session.SaveChangesAsync(cancellation);

            // No answer here names a position in inspection history.
            return await transaction.CommitWithAnswerAsync(decision.Answer(0), rule.Kind.Topic, cancellation);
        }
    }

    private async Task<Decision<TResult>> DecideBeforeTurnAsync(TCommand command, CancellationToken cancellation)
    {
        await using var session = store.Marten.QuerySession();
        return await rule.LoadAndDecideAsync(decisions.In(session, cancellation), command, Occasion.Now(clock));
    }
}
