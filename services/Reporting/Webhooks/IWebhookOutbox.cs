using RbiPlatform.History;

namespace RbiPlatform.Reporting.Webhooks;

/// <param name="Body">Sent as JSON.</param>
/// <param name="RecordAttemptAsync">Gets what the attempt met, or null if it was delivered.</param>
internal sealed record WebhookMessage(object Body, Func<string?, CancellationToken, Task> RecordAttemptAsync);

/// <summary>What waits to be posted to one receiver.</summary>
internal interface IWebhookOutbox
{
    /// <summary>Null if nobody receives it.</summary>
    Uri? Address { get; }

    /// <summary>Held by the process that delivers it.</summary>
    LockName Lock { get; }

    /// <summary>
    /// Those that have failed least come first, so that one which the receiver refuses holds up no other.
    /// </summary>
    Task<List<WebhookMessage>> WaitingAsync(int count, CancellationToken cancellation);
}
