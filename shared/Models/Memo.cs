namespace RbiPlatform.Models;

/// <summary>
/// Remembers what the steps of one circuit's computation gave last time, so that a step whose input is unchanged is
/// not done again. It changes no result. Use it for one computation at a time.
/// </summary>
internal sealed class Memo
{
    private readonly Dictionary<string, object> steps = [];

    /// <summary>For a part of the computation that is done twice, on other inputs.</summary>
    public Memo Part(string name)
    {
        steps.TryAdd(name, new Memo());
        return (Memo)steps[name];
    }

    /// <summary>A step that is done for each of some items. An item is known by its index.</summary>
    /// <param name="memo">Null remembers nothing.</param>
    public static MemoStep<TInput, TOutput> Step<TInput, TOutput>(Memo? memo, string name, int items)
    {
        if (memo is null)
        {
            return new MemoStep<TInput, TOutput>(0);
        }

        if (memo.steps.GetValueOrDefault(name) is not MemoStep<TInput, TOutput> step || step.Items != items)
        {
            step = new MemoStep<TInput, TOutput>(items);
            memo.steps[name] = step;
        }

        return step;
    }

    /// <summary>Maps each item, and gives the very same object again for an item that is unchanged.</summary>
    public static TOutput[] Map<TInput, TOutput>(
        Memo? memo,
        string name,
        IReadOnlyList<TInput> items,
        Func<TInput, TOutput> map
    )
    {
        var step = Step<TInput, TOutput>(memo, name, items.Count);
        var outputs = new TOutput[items.Count];
        for (var index = 0; index < outputs.Length; index++)
        {
            outputs[index] = step.Recall(index, items[index], map);
        }

        return outputs;
    }
}

internal sealed class MemoStep<TInput, TOutput>(int items)
{
    private readonly (bool IsKnown, TInput Input, TOutput Output)[] last = new (bool, TInput, TOutput)[items];

    public int Items => last.Length;

    /// <param name="computeAll">Gets the inputs that have changed, so that it can work on them in parallel.</param>
    public TOutput[] RecallAll(TInput[] inputs, Func<IReadOnlyList<TInput>, TOutput[]> computeAll)
    {
        if (last.Length == 0)
        {
            return computeAll(inputs);
        }

        var changed = Enumerable.Range(0, inputs.Length).Where(item => !Knows(item, inputs[item])).ToList();
        foreach (var (item, output) in changed.Zip(computeAll(changed.ConvertAll(item => inputs[item]))))
        {
            last[item] = (true, inputs[item], output);
        }

        return Array.ConvertAll(last, one => one.Output);
    }

    /// <param name="input">All that the output depends on.</param>
    public TOutput Recall(int item, TInput input, Func<TInput, TOutput> compute)
    {
        if (item >= last.Length)
        {
            return compute(input);
        }

        if (!Knows(item, input))
        {
            last[item] = (true, input, compute(input));
        }

        return last[item].Output;
    }

    private bool Knows(int item, TInput input) =>
        last[item].IsKnown && EqualityComparer<TInput>.Default.Equals(last[item].Input, input);
}

/// <summary>A list that equals any other with the same items, for the input of a remembered step.</summary>
internal readonly record struct Listed<T>(IReadOnlyList<T> Items)
{
    public bool Equals(Listed<T> other) => ReferenceEquals(Items, other.Items) || Items.SequenceEqual(other.Items);

    public override int GetHashCode() => Items.Count;
}
