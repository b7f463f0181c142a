using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using RbiPlatform.Models;
using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.Reporting.OnDemand;

/// <summary>
/// One user's request in the <see cref="ComputeQueue"/>. Its heavy work is done in steps, mostly of one circuit. A
/// step runs on one core and then gives it up, so a short computation passes a long one. Steps must not nest.
/// </summary>
internal sealed class Computation : IDisposable
{
    private readonly ComputeQueue queue;
    private readonly Lazy<Task> admitted;
    private IDisposable? usersPlace;
    private IDisposable? place;

    public Computation(ComputeQueue queue, string user, CancellationToken cancellation)
    {
        this.queue = queue;
        Cancellation = cancellation;
        admitted = new Lazy<Task>(async () =>
        {
            usersPlace = await queue.AdmitUserAsync(user, cancellation);
            place = await queue.AdmitAsync(cancellation);
        });
    }

    public CancellationToken Cancellation { get; }

    /// <summary>Gives a route's handler the computation of its request, which stops when the caller goes away.</summary>
    public static ValueTask<Computation?> BindAsync(HttpContext context)
    {
        var queue = context.RequestServices.GetRequiredService<ComputeQueue>();
        var computation = queue.For(context.User.Actor(), context.RequestAborted);
        context.Response.RegisterForDispose(computation);
        return ValueTask.FromResult<Computation?>(computation);
    }

    public async Task<T> StepAsync<T>(Func<Task<T>> step)
    {
        await admitted.Value;
        using var core = await queue.TakeCoreAsync(Cancellation);
        return await Task.Run(() => OneCore.RunAsync(step, Cancellation), Cancellation);
    }

    public Task<T> StepAsync<T>(Func<T> step) => StepAsync(() => Task.FromResult(step()));

    public Task StepAsync(Func<Task> step) =>
        StepAsync(async () =>
        {
            await step();
            return true;
        });

    /// <summary>A step for each item, several at once.</summary>
    public Task ForEachAsync<T>(IEnumerable<T> items, Func<T, Task> step)
    {
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = queue.Limits.CoresPerComputation,
            CancellationToken = Cancellation,
        };
        return Parallel.ForEachAsync(items, options, async (item, _) => await StepAsync(() => step(item)));
    }

    /// <summary>The same, with results in the order of the items.</summary>
    public async Task<TResult[]> MapAsync<T, TResult>(IReadOnlyList<T> items, Func<T, Task<TResult>> step)
    {
        var results = new TResult[items.Count];
        await ForEachAsync(items.Index(), async each => results[each.Index] = await step(each.Item));
        return results;
    }

    public void Dispose()
    {
        place?.Dispose();
        usersPlace?.Dispose();
    }
}
