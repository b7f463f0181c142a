using System.Diagnostics;
using Microsoft.AspNetCore.Components;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Http;

namespace RbiPlatform.Reporting.Dashboard;

/// <summary>A page, or part of one, that loads its data again whenever the platform commits something that it follows.</summary>
public abstract class LivePage : ComponentBase, IDisposable
{
    private readonly CancellationTokenSource closed = new();
    private bool loading;
    private bool outdated;

    /// <summary>Why the last load failed: a refusal or an outage. Show it with a <c>Notice</c>.</summary>
    protected string? Problem { get; private set; }

    protected CancellationToken Closed => closed.Token;

    [Inject]
    private LiveChanges Changes { get; set; } = null!;

    public void Dispose()
    {
        Changes.Changed -= OnChanged;
        closed.Cancel();
        GC.SuppressFinalize(this);
    }

    protected abstract Task LoadAsync(CancellationToken cancellation);

    /// <summary>By default, what Reporting's own tables hold. </summary>
    internal virtual bool Follows(ChangeTopic topic) => topic.Name.StartsWith("reporting.", StringComparison.Ordinal);

    protected override void OnInitialized() => Changes.Changed += OnChanged;

    protected override Task OnParametersSetAsync() => ReloadAsync();

    /// <summary>Changes that come during a load cause one more, after a rest, so that a busy plant is not slowed by its watchers.</summary>
    protected async Task ReloadAsync()
    {
        outdated = true;
        if (loading)
        {
            return;
        }

        loading = true;
        try
        {
            while (outdated && !closed.IsCancellationRequested)
            {
                outdated = false;
                var started = Stopwatch.GetTimestamp();
                await LoadOnceAsync();
                StateHasChanged();
                await Task.Delay(
                    outdated ? 2 * Stopwatch.GetElapsedTime(started) : TimeSpan.Zero,
                    CancellationToken.None
                );
            }
        }
        finally
        {
            loading = false;
        }
    }

    private async Task LoadOnceAsync()
    {
        try
        {
            await LoadAsync(closed.Token);
            Problem = null;
        }
        catch (Exception error) when (closed.IsCancellationRequested || Problems.Describe(error) is not null)
        {
            Problem = Problems.Describe(error)?.Detail;
        }
    }

    private void OnChanged(ChangeTopic? topic)
    {
        if (topic is null || Follows(topic.Value))
        {
            _ = InvokeAsync(async () =>
            {
                try
                {
                    await ReloadAsync();
                }
                catch (Exception error)
                {
                    await DispatchExceptionAsync(error);
                }
            });
        }
    }
}
