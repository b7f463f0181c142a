namespace RbiPlatform.Models;

/// <summary>
/// Keeps a computation to one core, and lets it be stopped. Every loop that would spread over the cores asks here, so
/// no model needs a token of its own. It changes no result.
/// </summary>
internal static class OneCore
{
    private static readonly AsyncLocal<CancellationToken?> Current = new();

    public static bool IsInForce => Current.Value is not null;

    public static async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        // The value reaches all that the work calls and awaits, and ends with this method.
        Current.Value = cancellation;
        return await work();
    }

    public static void StopIfCancelled() => Current.Value?.ThrowIfCancellationRequested();
}
