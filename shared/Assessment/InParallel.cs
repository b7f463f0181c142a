using System.Runtime.ExceptionServices;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment;

internal static class InParallel
{
    /// <summary>Maps in order, on all cores unless <see cref="OneCore"/> forbids. A failure is rethrown as itself.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map)
    {
        var results = new TResult[items.Count];

        // One item is not worth another thread.
        if (items.Count < 2 || OneCore.IsInForce)
        {
            for (var i = 0; i < results.Length; i++)
            {
                OneCore.StopIfCancelled();
                results[i] = map(items[i]);
            }

            return results;
        }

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
