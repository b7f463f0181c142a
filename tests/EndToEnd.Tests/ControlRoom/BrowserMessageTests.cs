using System.Collections.Concurrent;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Server.Circuits;
using RbiPlatform.EndToEnd.Tests.Coordination;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.ControlRoom;

public sealed class BrowserMessageTests
{
    // A real browser loses this race only by chance, so the test stands in for it at Blazor's own queue.
    [Fact]
    public async Task The_confirmation_of_a_render_does_not_overtake_what_was_typed_before_it()
    {
        await using var platform = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(await Shared.NewDatabaseAsync())
        );
        var page = Dispatcher.CreateDefault();
        var handled = new ConcurrentQueue<string>();
        Func<CircuitInboundActivityContext, Task> confirm = _ =>
        {
            handled.Enqueue("confirmed");
            return Task.CompletedTask;
        };
        await page.InvokeAsync(() =>
        {
            confirm = platform.Get<CircuitHandler>().CreateInboundActivityHandler(confirm);
        });
        Task[] messages = [];
        var browser = new Thread(() => messages = [page.InvokeAsync(() => handled.Enqueue("typed")), confirm(null!)]);

        // Both messages arrive while the page is busy.
        await page.InvokeAsync(() =>
        {
            browser.Start();
            browser.Join();
        });
        await Task.WhenAll(messages);

        Assert.Equal(["typed", "confirmed"], handled);
    }
}
