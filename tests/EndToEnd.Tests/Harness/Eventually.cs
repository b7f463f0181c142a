namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>Waits for what other processes will do. The limit only ends a test that would hang; it measures no speed.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    public static Task TrueAsync(string what, Func<Task<bool>> holds) =>
        ValueAsync(what, async () => await holds() ? what : null);

    public static async Task<T> ValueAsync<T>(string what, Func<Task<T?>> find)
        where T : class
    {
        for (var deadline = DateTime.UtcNow + Limit; DateTime.UtcNow < deadline; await Task.Delay(100))
        {
            if (await find() is { } found)
            {
                return found;
            }
        }

        throw new TimeoutException($"Waited in vain until {what}.");
    }
}
