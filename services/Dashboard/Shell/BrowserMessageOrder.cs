using Microsoft.AspNetCore.Components.Server.Circuits;

namespace RbiPlatform.Dashboard.Shell;

/// <summary>Makes all of a browser's messages wait in its page's one queue, so that they are handled in order.</summary>
/// <remarks>
/// Blazor queues events, but handles the message that confirms a render at once. On a busy server, that message can
/// overtake an event and discard its handler. A field then shows a value that the server has never heard.
/// </remarks>
internal sealed class BrowserMessageOrder : CircuitHandler
{
    public override Func<CircuitInboundActivityContext, Task> CreateInboundActivityHandler(
        Func<CircuitInboundActivityContext, Task> next
    )
    {
        // Blazor calls this method from that queue.
        var queue = new TaskFactory(
            CancellationToken.None,
            TaskCreationOptions.HideScheduler,
            TaskContinuationOptions.None,
            TaskScheduler.FromCurrentSynchronizationContext()
        );
        return message => queue.StartNew(() => next(message)).Unwrap();
    }
}
