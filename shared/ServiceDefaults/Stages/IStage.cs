using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>Keeps a table of results up to date with their input.</summary>
internal interface IStage
{
    string Table { get; }

    /// <param name="announcesAgain">Whether to announce a result that is up to date already, in case that was lost.</param>
    Task<RefreshOutcome> RefreshAsync(string key, CancellationToken cancellation, bool announcesAgain = true);

    /// <summary>
    /// Whether this process has itself seen a key's result stored and announced, at that version or a newer one.
    /// </summary>
    bool HasReached(string key, ResultVersion version);

    /// <summary>The keys whose results are of an earlier model version, or in an earlier contract.</summary>
    Task<List<string>> OutdatedKeysAsync(CancellationToken cancellation);
}

internal enum RefreshOutcome
{
    /// <summary>The result includes its newest input, or there is no input yet.</summary>
    UpToDate,

    /// <summary>Another consumer holds the key, and will look for newer input before it lets the matter rest.</summary>
    HeldByAnother,

    /// <summary>The input or the stored result comes from a later release. Nothing was computed.</summary>
    NeedsLaterRelease,
}
