using RbiPlatform.Assessment.Threats;

namespace RbiPlatform.Assessment.Kinds;

/// <summary>
/// The way of failing that a kind of equipment has. It is always credible, its factor is in leaks a year, and it dates
/// its own task.
/// </summary>
internal abstract class KindThreat(string id, string title) : Threat(id, title)
{
    /// <summary>Records that lie closer together are of one opening, such as of two zones, so none replaces another.</summary>
    public const int DaysOfOutage = 180;

    public sealed override bool CanBeOverruled => false;

    public sealed override bool IsRatedInLeaks => true;

    public sealed override IEnumerable<Condition> Screen(PieceFacts piece) => [];
}
