using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.Dashboard;

/// <summary>A page, or part of one, whose work stops when it is left.</summary>
public abstract class ComputingPart : ComponentBase, IDisposable
{
    private readonly CancellationTokenSource closed = new();
    private CancellationTokenSource computing = new();

    protected CancellationToken Closed => closed.Token;

    [Inject]
    private ComputeQueue Queue { get; set; } = null!;

    [Inject]
    private AuthenticationStateProvider Session { get; set; } = null!;

    public virtual void Dispose()
    {
        closed.Cancel();
        computing.Cancel();
        GC.SuppressFinalize(this);
    }

    /// <summary>Computes in the queue, and off the page's thread.</summary>
    private protected async Task<T> ComputeAsync<T>(Func<Computation, Task<T>> compute)
    {
        var cancellation = computing.Token;
        var user = (await Session.GetAuthenticationStateAsync()).User;
        using var computation = Queue.For(user.Actor(), cancellation);
        return await Task.Run(() => compute(computation), cancellation);
    }

    private protected void StopComputing()
    {
        var stopped = computing;
        computing = new CancellationTokenSource();
        stopped.Cancel();
    }
}
