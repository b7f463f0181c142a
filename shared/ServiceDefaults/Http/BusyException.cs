namespace RbiPlatform.ServiceDefaults.Http;

/// <summary>The request is sound, but there is no room for it now.</summary>
/// <param name="status">429 if the caller has asked for too much, and 503 if all callers together have.</param>
internal sealed class BusyException(string message, int status) : Exception(message)
{
    public const string RetryAfterSeconds = "10";

    public int Status => status;
}
