using RbiPlatform.Contracts.Commands;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Recording;

/// <summary>The rule of a command that writes inspection history.</summary>
internal abstract class HistoryRule<TCommand, TState, TResult> : Rule<IHistorySource, TCommand, TState, TResult>
    where TCommand : class, ICommand<TResult>
    where TResult : class
{
    public override Type? Handler => typeof(HistoryHandler<TCommand, TState, TResult>);
}

/// <summary>Takes the turn to write, loads the state, lets the rule decide, and stores its facts with its answer.</summary>
internal sealed class HistoryHandler<TCommand, TState, TResult>(
    HistoryRule<TCommand, TState, TResult> rule,
    HistoryWriter writer,
    StoredHistory history,
    TimeProvider clock
) : CommandHandler<TCommand, TResult>
    where TCommand : class, ICommand<TResult>
    where TResult : class
{
    public override async Task<TResult> HandleAsync(TCommand command, CancellationToken cancellation)
    {
        rule.Check(command);
        var decision = rule.IsSlow ? await DecideAsync(history.Open(cancellation), command) : null;
        await using var transaction = await writer.BeginAsync(cancellation);
        decision ??= await DecideAsync(history.In(transaction, cancellation), command);
        return await transaction.CommitAsync(decision, cancellation);
    }

    private Task<Decision<TResult>> DecideAsync(IHistorySource source, TCommand command) =>
        rule.LoadAndDecideAsync(source, command, Occasion.Now(clock));
}
