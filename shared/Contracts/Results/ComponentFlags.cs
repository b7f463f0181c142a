namespace RbiPlatform.Contracts.Results;

/// <summary>The values of <see cref="ComponentAssessment.Flags"/>.</summary>
public static class ComponentFlags
{
    /// <summary>A reading was far thinner than forecast. It counts already, and awaits review.</summary>
    public const string SurpriseThin = "surprise-thin";

    /// <summary>A reading was far thicker than forecast. It is held out until an engineer decides.</summary>
    public const string SurpriseThick = "surprise-thick";

    /// <summary>The last reading, or the expected wall, is below the minimum.</summary>
    public const string BelowMinimum = "below-minimum";

    /// <summary>The wall has gone unread for longer than its maximum interval.</summary>
    public const string Stale = "stale";

    /// <summary>The last reading belongs to a survey that is out by a common amount.</summary>
    public const string SurveyOffset = "survey-offset";

    /// <summary>The wall cannot be forecast. Its risk is unknown, not low.</summary>
    public const string NotAssessed = "not-assessed";

    public const string Retired = "retired";
}
