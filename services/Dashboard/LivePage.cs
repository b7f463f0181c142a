using System.Diagnostics;
using Microsoft.AspNetCore.Components;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Http;

namespace RbiPlatform.Dashboard;

/// <summary>A page, or part of one, that loads its data again whenever the platform commits something that it follows.</summary>
public abstract class LivePage : ComputingPart
{
    private bool loading;
    private bool outdated;
    private bool resting;
    private long loadedAt;
    private TimeSpan loadTook;

    /// <summary>Why the last load failed: a refusal or an outage. Show it with a <c>Notice</c>.</summary>
    protected string? Problem { get; private set; }

    [Inject]
    private LiveChanges Changes { get; set; } = null!;

    public override void Dispose()
    {
        Changes.Changed -= OnChanged;
        base.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract Task LoadAsync(CancellationToken cancellation);

    /// <summary>By default, what Reporting's own tables hold. </summary>
    internal virtual bool Follows(ChangeTopic topic) => topic.Name.StartsWith("reporting.", StringComparison.Ordinal);

    /// <summary>The least time between two loads that changes cause.</summary>
    internal virtual TimeSpan Rest => TimeSpan.FromMilliseconds(25);

    protected override void OnInitialized() => Changes.Changed += OnChanged;

    protected override Task OnParametersSetAsync() => ReloadAsync();

    /// <summary>For a page that is asked another question while it computes the answer to the last.</summary>
    protected void AbandonLoad()
    {
        outdated = true;
        StopComputing();
    }

    /// <summary>A call that comes during a load causes one more.</summary>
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
            while (outdated && !Closed.IsCancellationRequested)
            {
                outdated = false;
                var started = Stopwatch.GetTimestamp();
                await LoadOnceAsync();
                StateHasChanged();
                loadedAt = Stopwatch.GetTimestamp();
                loadTook = Stopwatch.GetElapsedTime(started);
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
            await LoadAsync(Closed);
            Problem = null;
        }
        catch (OperationCanceledException) when (outdated)
        {
            // The page was asked something else, which is loaded next.
        }
        catch (Exception error) when (Closed.IsCancellationRequested || Problems.Describe(error) is not null)
        {
            Problem = Problems.Describe(error)?.Detail;
        }
    }

    /// <summary>A slow page rests longer, so that a busy plant is not slowed by its watchers.</summary>
    private async Task RestAndReloadAsync()
    {
        if (resting)
        {
            return;
        }

        resting = true;
        while (!Closed.IsCancellationRequested && (loading || Stopwatch.GetElapsedTime(loadedAt) < Rest + 2 * loadTook))
        {
            await Task.Delay(Rest / 5, CancellationToken.None);
        }

        resting = false;
        await ReloadAsync();
    }

    private void OnChanged(ChangeTopic? topic)
    {
        if (topic is null || Follows(topic.Value))
        {
            _ = InvokeAsync(async () =>
            {
                try
                {
                    await RestAndReloadAsync();
                }
                catch (Exception error)
                {
                    await DispatchExceptionAsync(error);
                }
            });
        }
    }
}
