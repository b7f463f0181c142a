using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Rules;

/// <summary>A fact that is not stored yet, and the stream that it belongs to.</summary>
internal readonly record struct NewFact(StreamId Stream, Fact Fact)
{
    public static NewFact Of(string component, ComponentFact fact) => new(StreamId.Component(component), fact);
}

/// <summary>What a command would record. Nothing is stored until a handler appends it.</summary>
/// <param name="Facts">Empty if all is as the command wants it already.</param>
/// <param name="Answer">Makes the answer from the position of history once the facts are stored.</param>
internal sealed record Decision<TResult>(IReadOnlyList<NewFact> Facts, Func<long, TResult> Answer);

internal static class Decision
{
    public static Decision<Receipt> Nothing { get; } = Record([]);

    public static Decision<Receipt> Record(StreamId stream, Fact fact) => Record([new NewFact(stream, fact)]);

    public static Decision<Receipt> Record(IReadOnlyList<NewFact> facts) =>
        new(facts, position => new Receipt(position));

    public static Decision<TResult> Record<TResult>(IReadOnlyList<NewFact> facts, TResult answer) =>
        new(facts, _ => answer);
}
