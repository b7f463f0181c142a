using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Reporting.Records;

/// <summary>The latest result, if there is one yet, and whether history or the calendar has moved on since.</summary>
internal sealed record Live<T>(T? Value, bool Behind)
    where T : class;

internal static class Live
{
    public const string BehindNotice =
        "The latest records are not yet included. If this does not clear in a moment, check that every service is running, and look at the failed messages.";

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    /// <summary>A program cannot see a notice, so the API waits for a result that is behind, and never answers with one.</summary>
    public static async Task<T> CaughtUpAsync<T>(Func<Task<Live<T>>> load, CancellationToken cancellation)
        where T : class
    {
        var pause = TimeSpan.FromMilliseconds(50);
        for (var waited = TimeSpan.Zero; waited < Timeout; waited += pause, pause *= 1.3)
        {
            if (await load() is { Behind: false, Value: { } value })
            {
                return value;
            }

            await Task.Delay(pause, cancellation);
        }

        throw new ServiceUnavailableException(BehindNotice, new TimeoutException());
    }

    public static Live<IReadOnlyList<T>> Together<T>(IReadOnlyList<Live<T>> results)
        where T : class =>
        new Live<IReadOnlyList<T>>(
            [.. results.Select(result => result.Value).OfType<T>()],
            results.Any(result => result.Behind)
        );
}
