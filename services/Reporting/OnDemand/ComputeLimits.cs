namespace RbiPlatform.Reporting.OnDemand;

/// <summary>How much computation on demand one process allows.</summary>
internal sealed record ComputeLimits
{
    /// <summary>Half stay free for the live plan. There are two at least, so that one long step blocks nobody.</summary>
    public int Cores { get; init; } = Math.Max(2, Environment.ProcessorCount / 2);

    /// <summary>Each may hold a whole plant's results, so this bounds the memory.</summary>
    public int Running { get; init; } = 6;

    public int Waiting { get; init; } = 24;

    public int RunningPerUser { get; init; } = 2;

    public int WaitingPerUser { get; init; } = 6;

    /// <summary>No computation takes the last core.</summary>
    public int CoresPerComputation => Math.Max(1, Cores - 1);
}
