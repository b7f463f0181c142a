namespace RbiPlatform.History;

/// <summary>A later release wrote something that this one cannot use. The work is left to an instance that can.</summary>
/// <param name="needed">What this release lacks, such as "model version 4".</param>
internal sealed class LaterReleaseException(string needed)
    : Exception($"This needs {needed}, which came with a later release. Upgrade rbi.")
{
    public string Needed { get; } = needed;
}
