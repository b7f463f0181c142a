using System.Collections.Concurrent;

namespace RbiPlatform.Models.Dense;

/// <summary>Spreads independent pieces of work over the cores. No result depends on how many there are.</summary>
internal static class Cores
{
    /// <summary>Below this many multiply-adds, waking a second thread costs more than it saves.</summary>
    private const double WorthSharing = 2e6;

    private static readonly ParallelOptions Options = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    [ThreadStatic]
    private static bool alone;

    /// <summary>Runs work whose dense kernels keep to the calling thread, so that the other cores stay free for live updates.</summary>
    public static T Alone<T>(Func<T> work)
    {
        var before = alone;
        alone = true;
        try
        {
            return work();
        }
        finally
        {
            alone = before;
        }
    }

    public static void For(int count, double multiplyAdds, Action<int> piece)
    {
        if (!alone && count > 1 && multiplyAdds > WorthSharing && !OneCore.IsInForce)
        {
            // One piece at a time, in order: the strips of a triangle differ much in size, and the largest comes first.
            var pieces = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(pieces, Options, piece);
            return;
        }

        for (var index = 0; index < count; index++)
        {
            OneCore.StopIfCancelled();
            piece(index);
        }
    }
}
