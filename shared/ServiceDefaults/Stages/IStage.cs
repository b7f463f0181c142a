using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Stages;

/// <summary>Keeps a table of results up to date with their input.</summary>
internal interface IStage
{
    string Table { get; }

    /// <summary>Returns when the key's result includes the input that there was at the call.</summary>
    /// <exception cref="LaterReleaseException">The input or the stored result comes from a later release.</exception>
    Task RefreshAsync(RefreshRequest request);

    /// <summary>The keys whose results are of an earlier model version, or in an earlier contract.</summary>
    Task<List<string>> OutdatedKeysAsync(CancellationToken cancellation);
}

internal sealed record RefreshRequest(string Key, CancellationToken Cancellation)
{
    /// <summary>Whether to announce a result that is up to date already, in case that was lost.</summary>
    public bool AnnouncesAgain { get; init; } = true;

    /// <summary>
    /// Whether to return at once if another request for the key is waiting. A message may: the other one is not
    /// acknowledged until the work is done, so it stands for both.
    /// </summary>
    public bool MayLeaveToAnother { get; init; }
}

/// <summary>Marks a consumer whose messages only wait for a stage. It takes many at once, for the stage to batch.</summary>
internal interface IStageConsumer;
