using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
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
        while (true)
        {
            var open = history.Open(cancellation);
            var seen = rule.IsSlow(command) ? await open.PositionAsync() : (long?)null;
            var early = seen is null ? null : await DecideAsync(open, command);
            await using var transaction = await writer.BeginAsync(cancellation);
            var source = history.In(transaction, cancellation);
            if (early is null)
            {
                return await transaction.CommitAsync(await DecideAsync(source, command), cancellation);
            }

            // It is decided again if someone has decided something else about the same walls meanwhile.
            var written = await source.FactsAsync(early.Facts.Select(one => one.Stream).Distinct());
            if (!written.Exists(stored => stored.Position > seen && stored.Fact is not WallMeasured))
            {
                return await transaction.CommitAsync(early, cancellation);
            }
        }
    }

    private Task<Decision<TResult>> DecideAsync(IHistorySource source, TCommand command) =>
        rule.LoadAndDecideAsync(source, command, Occasion.Now(clock));
}
