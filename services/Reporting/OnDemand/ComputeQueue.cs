using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;
using RbiPlatform.ServiceDefaults.Http;

namespace RbiPlatform.Reporting.OnDemand;

/// <summary>
/// The one queue for all that is computed because someone asks: replays, what-ifs, backtests and looks back. A
/// computation waits first behind its user's others, then behind everyone's, and then takes turns for the cores.
/// </summary>
internal sealed class ComputeQueue(ComputeLimits limits) : IDisposable
{
    private readonly PartitionedRateLimiter<string> eachUser = PartitionedRateLimiter.Create<string, string>(user =>
        RateLimitPartition.GetConcurrencyLimiter(user, _ => Line(limits.RunningPerUser, limits.WaitingPerUser))
    );

    private readonly ConcurrencyLimiter everyone = new(Line(limits.Running, limits.Waiting));
    private readonly ConcurrencyLimiter cores = new(Line(limits.Cores, int.MaxValue));

    public ComputeLimits Limits => limits;

    /// <summary>How many computations wait behind those of other users.</summary>
    public long Waiting => everyone.GetStatistics()!.CurrentQueuedCount;

    /// <summary>It joins the queue with its first step, and leaves when it is disposed.</summary>
    public Computation For(string user, CancellationToken cancellation) => new(this, user, cancellation);

    /// <exception cref="BusyException">Too many of this user's wait already.</exception>
    public async Task<IDisposable> AdmitUserAsync(string user, CancellationToken cancellation) =>
        await eachUser.AcquireAsync(user, 1, cancellation) is { IsAcquired: true } place
            ? place
            : throw new BusyException(
                $"You have {limits.RunningPerUser + limits.WaitingPerUser} replays, what-ifs or backtests running or waiting, which is the most. Let one finish, or leave its page.",
                StatusCodes.Status429TooManyRequests
            );

    /// <exception cref="BusyException">Too many wait already.</exception>
    public async Task<IDisposable> AdmitAsync(CancellationToken cancellation) =>
        await everyone.AcquireAsync(1, cancellation) is { IsAcquired: true } place
            ? place
            : throw new BusyException(
                "The server is busy with other replays, what-ifs and backtests, and its queue is full. Try again in a moment.",
                StatusCodes.Status503ServiceUnavailable
            );

    public async Task<IDisposable> TakeCoreAsync(CancellationToken cancellation) =>
        await cores.AcquireAsync(1, cancellation) is { IsAcquired: true } core
            ? core
            : throw new OperationCanceledException("The server is stopping.");

    public void Dispose()
    {
        eachUser.Dispose();
        everyone.Dispose();
        cores.Dispose();
    }

    private static ConcurrencyLimiterOptions Line(int running, int waiting) =>
        new()
        {
            PermitLimit = running,
            QueueLimit = waiting,
            QueueProcessingOrder = QueueProcessingOrder.OldestFirst,
        };
}
