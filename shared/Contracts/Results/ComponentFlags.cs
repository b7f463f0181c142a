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

    /// <summary>The register gives no minimum wall, nor the data to derive one. A hole is then the limit.</summary>
    public const string NoMinimum = "no-minimum";

    /// <summary>The register's minimum is less than the design code requires.</summary>
    public const string MinimumBelowCode = "minimum-below-code";

    /// <summary>The present wall has no reading.</summary>
    public const string NeverRead = "never-read";

    /// <summary>The model's remaining life and the code's differ widely.</summary>
    public const string CodeDisagrees = "code-disagrees";

    /// <summary>The wall's readings rule out the engineer's estimate of its rate.</summary>
    public const string EstimateOverruled = "estimate-overruled";

    /// <summary>Later readings have outvoted one of the wall's readings.</summary>
    public const string SuspectReading = "suspect-reading";

    /// <summary>An engineer has put the inspection off.</summary>
    public const string Deferred = "deferred";

    /// <summary>A stored deferral has no effect, because a safeguard forbids it.</summary>
    public const string DeferralVoid = "deferral-void";

    /// <summary>An entry such as 0 or "holed" may mean that the wall is through.</summary>
    public const string PossibleHole = "possible-hole";

    /// <summary>A very thin reading of the wall waits in quarantine.</summary>
    public const string InQuarantine = "in-quarantine";

    /// <summary>A reading was taken on hot metal, and nobody has said that it was corrected for that.</summary>
    public const string HotReading = "hot-reading";

    /// <summary>The latest survey left out a position that may be the thinnest.</summary>
    public const string MissedPosition = "missed-position";

    /// <summary>An inspector could not reach the wall, and it has not been read since.</summary>
    public const string NoAccess = "no-access";

    /// <summary>The readings fit another pipe schedule than the register's.</summary>
    public const string OtherSchedule = "other-schedule";

    /// <summary>A cell of the component's register row held a spreadsheet error.</summary>
    public const string RegisterError = "register-error";

    /// <summary>The wall is below its minimum, and may run on under an accepted assessment or derating.</summary>
    public const string Accepted = "accepted";

    public const string Retired = "retired";

    /// <summary>A reading below the minimum, a leak, a hole or a crack awaits an engineer's decision.</summary>
    public const string OpenFinding = "open-finding";

    /// <summary>An inspector has reported a crack.</summary>
    public const string Crack = "crack";

    /// <summary>The wall has a record from after its retirement. It is planned again if that record is a finding.</summary>
    public const string ReadAfterRetirement = "read-after-retirement";

    /// <summary>Too many of the circuit's own readings fell outside their bands. The wall is not rated low.</summary>
    public const string BandsFail = "bands-fail";

    /// <summary>An earlier pig run did not report this feature, which bounds its rate.</summary>
    public const string NewFeature = "new-feature";

    /// <summary>The feature's latest two pig runs differ by more than their tools' errors.</summary>
    public const string RunsDisagree = "runs-disagree";

    /// <summary>A later pig run did not report this feature. It is not taken to be gone.</summary>
    public const string NotReported = "not-reported";

    /// <summary>Only in a list of changes: the wall is no longer registered.</summary>
    public const string Withdrawn = "withdrawn";

    /// <summary>A tag has been outside its window since the wall was last known, and the forecast allows for that.</summary>
    public const string Exposed = "exposed";
}
