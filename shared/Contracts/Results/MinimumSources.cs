namespace RbiPlatform.Contracts.Results;

/// <summary>The values of <see cref="ComponentAssessment.MinimumSource"/>.</summary>
public static class MinimumSources
{
    public const string Register = "register";

    /// <summary>The wall that B31.3 or ASME VIII requires for the pressure.</summary>
    public const string Pressure = "pressure";

    /// <summary>The wall that API 653 requires of a tank's course.</summary>
    public const string LiquidHead = "liquid-head";

    /// <summary>The wall that the component needs to carry itself.</summary>
    public const string Structural = "structural";

    /// <summary>The nominal wall less the corrosion allowance.</summary>
    public const string Allowance = "allowance";

    /// <summary>
    /// The wall at which the component bursts. It is the minimum only where nothing else gives a greater one.
    /// </summary>
    public const string Burst = "burst";
}
