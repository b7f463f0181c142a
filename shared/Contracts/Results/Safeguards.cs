namespace RbiPlatform.Contracts.Results;

/// <summary>
/// The values of <see cref="NextInspection.Safeguard"/>: rules that hold whatever the model believes.
/// </summary>
public static class Safeguards
{
    /// <summary>The latest survey read below the minimum, so the wall is due since that day.</summary>
    public const string BelowMinimum = "below-minimum";

    /// <summary>The code's remaining life ends on this date.</summary>
    public const string CodeLife = "code-life";

    /// <summary>There is no minimum wall, so a hole is the limit.</summary>
    public const string Hole = "hole";

    /// <summary>
    /// The wall was never read, and reaches its minimum on this date at the engineer's estimate of its rate.
    /// </summary>
    public const string RateEstimate = "rate-estimate";

    /// <summary>The wall was never read, and its neighbours cannot stand in for it any longer.</summary>
    public const string NeverRead = "never-read";

    /// <summary>
    /// The model sets a reading aside that shortens the code's life. The half-life rule binds until that is
    /// settled.
    /// </summary>
    public const string UnsettledReading = "unsettled-reading";

    /// <summary>A jacket member has gone for its longest interval without an inspection.</summary>
    public const string LongestInterval = "longest-interval";

    /// <summary>An entry may mean that the wall is through, so it is due since that day.</summary>
    public const string PossibleHole = "possible-hole";

    /// <summary>A position that may be the thinnest was missed, and is due by the half-life rule.</summary>
    public const string MissedPosition = "missed-position";

    /// <summary>The code's remaining life ends on this date at one of the location's positions.</summary>
    public const string PositionLife = "position-life";

    /// <summary>A feature that is new since an earlier pig run has no life left after this date, at its least rate.</summary>
    public const string NewFeature = "new-feature";

    /// <summary>The half-life rule, at the rate by which a feature has deepened between two pig runs.</summary>
    public const string RunsDisagree = "runs-disagree";

    /// <summary>The half-life rule, for a wall whose own rate has risen from survey to survey.</summary>
    public const string RisingRate = "rising-rate";

    /// <summary>An engineer has brought the inspection forward to this date.</summary>
    public const string BroughtForward = "brought-forward";

    /// <summary>An accepted assessment or derating expires on this date.</summary>
    public const string AcceptanceExpires = "acceptance-expires";

    /// <summary>The forecast has the wall thin faster than its acceptance allowed for, so it is due now.</summary>
    public const string AcceptanceDoubted = "acceptance-doubted";

    /// <summary>A finding awaits an engineer's decision, so the wall is due since the day on which it was found.</summary>
    public const string OpenFinding = "open-finding";

    /// <summary>The service has changed, and nobody has stated or measured the new rate.</summary>
    public const string NewService = "new-service";

    /// <summary>A change that is to come raises the wall's minimum or its consequence.</summary>
    public const string ComingChange = "coming-change";
}
