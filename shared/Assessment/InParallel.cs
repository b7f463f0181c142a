using System.Runtime.ExceptionServices;

namespace RbiPlatform.Assessment;

internal static class InParallel
{
    /// <summary>Maps on all cores, keeping the order. A failure is rethrown as itself.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map)
    {
        // One item is not worth another thread.
        if (items.Count < 2)
        {
            return [.. items.Select(map)];
        }

        var results = new TResult[items.Count];
        try
        {
            Parallel.For(
                0,
                items.Count,
                new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
                i => results[i] = map(items[i])
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
