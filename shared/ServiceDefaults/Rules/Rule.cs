using RbiPlatform.Contracts.Commands;

namespace RbiPlatform.ServiceDefaults.Rules;

/// <summary>Marks the rules, so that they can be found.</summary>
internal interface IRule
{
    Type Command { get; }

    /// <summary>The general handler that is made for this rule. Null where the command has a handler of its own.</summary>
    Type? Handler { get; }
}

/// <summary>A rule, for a caller that does not know its answer's type.</summary>
internal interface IRule<in TSource> : IRule
{
    /// <summary>The facts that the command would record.</summary>
    /// <exception cref="Contracts.RefusedException">The command is refused.</exception>
    Task<IReadOnlyList<NewFact>> FactsAsync(TSource source, object command, Occasion now);
}

/// <summary>A rule, for a caller that knows only its command.</summary>
internal interface IRule<in TSource, TResult> : IRule<TSource>
    where TResult : class
{
    /// <summary>What the command would record.  It stores nothing.</summary>
    /// <exception cref="Contracts.RefusedException">The command is refused.</exception>
    Task<Decision<TResult>> TryAsync(TSource source, ICommand<TResult> command, Occasion now);
}

/// <summary>Decides one kind of command. It has no database, no clock and no state of its own, and refuses by throwing.</summary>
/// <typeparam name="TSource">Where state comes from: the store, or facts in memory.</typeparam>
/// <typeparam name="TState">The part of the plant that the decision rests on.</typeparam>
internal abstract class Rule<TSource, TCommand, TState, TResult> : IRule<TSource, TResult>
    where TCommand : class, ICommand<TResult>
    where TResult : class
{
    public Type Command => typeof(TCommand);

    public abstract Type? Handler { get; }

    /// <summary>Whether it is decided before its turn to write, because it computes for too long to hold others up.</summary>
    public virtual bool IsSlow(TCommand command) => false;

    /// <summary>Refuses what is wrong whatever the state, before anything is loaded or locked.</summary>
    public virtual void Check(TCommand command) { }

    public abstract Task<TState> LoadAsync(TSource source, TCommand command);

    /// <summary>A pure function: it changes neither the state nor anything else.</summary>
    public abstract Decision<TResult> Decide(TState state, TCommand command, Occasion now);

    public Task<Decision<TResult>> TryAsync(TSource source, ICommand<TResult> command, Occasion now)
    {
        Check((TCommand)command);
        return LoadAndDecideAsync(source, (TCommand)command, now);
    }

    public async Task<IReadOnlyList<NewFact>> FactsAsync(TSource source, object command, Occasion now) =>
        (await TryAsync(source, (TCommand)command, now)).Facts;

    /// <param name="command">One that has passed <see cref="Check"/>.</param>
    public async Task<Decision<TResult>> LoadAndDecideAsync(TSource source, TCommand command, Occasion now) =>
        Decide(await LoadAsync(source, command), command, now);
}
