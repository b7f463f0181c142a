using RbiPlatform.Contracts.Commands;
using RbiPlatform.DesignOptimization;
using RbiPlatform.DesignOptimization.Deciding;
using RbiPlatform.Ingestion;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Rules.Tests;

/// <summary>A whole plant without a database: it gives any command to its rule, and folds the facts that come back.</summary>
internal sealed class MemoryPlant
{
    private int sent;

    public MemoryPlant(DateOnly today)
    {
        History = new MemoryHistory(today);
        Decisions = new MemoryDecisions(History);
    }

    /// <summary>By the type of their command.</summary>
    public static IReadOnlyDictionary<Type, IRule> Rules { get; } =
        IngestionService.Module.Rules.Concat(DesignOptimizationService.Module.Rules).ToDictionary(rule => rule.Command);

    public MemoryHistory History { get; }

    public MemoryDecisions Decisions { get; }

    /// <summary>The same for every run of the same commands.</summary>
    public Occasion Now =>
        new(
            new DateTimeOffset(History.Today, TimeOnly.MinValue, TimeSpan.Zero).AddMilliseconds(sent),
            History.Today,
            new Guid(sent + 1, 0, 0, new byte[8])
        );

    /// <summary>What the command would record. The plant stays as it is.</summary>
    public Decision<TResult> Try<TResult>(ICommand<TResult> command)
        where TResult : class
    {
        var decided = Rules[command.GetType()] switch
        {
            IRule<IHistorySource, TResult> rule => rule.TryAsync(History, command, Now),
            var rule => ((IRule<IDecisionSource, TResult>)rule).TryAsync(Decisions, command, Now),
        };

        // Memory answers at once, so nothing waits here.
        return decided.GetAwaiter().GetResult();
    }

    /// <summary>The same as <see cref="Send"/>, for a caller that does not know the answer's type.</summary>
    public IReadOnlyList<NewFact> Record(object command)
    {
        var decided = Rules[command.GetType()] switch
        {
            IRule<IHistorySource> rule => rule.FactsAsync(History, command, Now),
            var rule => ((IRule<IDecisionSource>)rule).FactsAsync(Decisions, command, Now),
        };
        return Append(command, decided.GetAwaiter().GetResult());
    }

    public (IReadOnlyList<NewFact> Facts, TResult Answer) Send<TResult>(ICommand<TResult> command)
        where TResult : class
    {
        var decision = Try(command);
        return (Append(command, decision.Facts), decision.Answer(History.Position));
    }

    private IReadOnlyList<NewFact> Append(object command, IReadOnlyList<NewFact> facts)
    {
        Action<NewFact> append = Rules[command.GetType()] is IRule<IHistorySource> ? History.Append : Decisions.Append;
        foreach (var fact in facts)
        {
            append(fact);
        }

        sent++;
        return facts;
    }
}
