namespace RbiPlatform.Models.Robust;

/// <summary>
/// How often each blemish of real records is expected, before any reading is seen. Readings overrule these figures
/// quickly, and docs/methods/evidence.md shows plants with other rates of blemishes.
/// </summary>
internal static class Chances
{
    /// <summary>A typing slip, or a reading at the wrong place.</summary>
    public const double WrongReading = 0.015;

    /// <summary>The same, for a reading that a recheck agrees with.</summary>
    public const double WrongTwice = 0.0002;

    /// <summary>A wall of another schedule than the register says.</summary>
    public const double OtherSchedule = 0.06;

    /// <summary>A wall that corrodes about three times as fast as its circuit.</summary>
    public const double RogueRate = 0.05;

    /// <summary>A wall whose rate has nothing to do with its circuit's.</summary>
    public const double UnrelatedRate = 0.01;

    /// <summary>A loss that a reading finds all at once, such as a thin spot that earlier readings missed.</summary>
    public const double SuddenLoss = 0.002;

    /// <summary>A rise in the rate by a factor. See <see cref="RateTransition"/>.</summary>
    public const double AccelerationPerYear = 0.012;

    /// <summary>A fall in the rate to about a third.</summary>
    public const double SlowingPerYear = 0.003;

    /// <summary>A rise in the rate that bears no proportion to the rate before.</summary>
    public const double UpsetPerYear = 0.001;

    /// <summary>A wall that was replaced without a record.</summary>
    public const double UnrecordedRenewalPerYear = 0.003;

    /// <summary>A change of process, which raises the rates of a whole circuit at once.</summary>
    public const double CircuitChangePerYear = 0.006;

    /// <summary>A circuit whose rates keep doubling. See <see cref="SpeedUp"/>.</summary>
    public const double SpeedingUp = 0.05;

    /// <summary>A feature that a pig run does not report, however deep it is.</summary>
    public const double MissedFeature = 0.05;

    /// <summary>A feature that one pig run did not report, and that is a pit which has opened since.</summary>
    public const double NewPit = 0.1;

    /// <summary>A survey whose gauge was badly calibrated.</summary>
    public const double BiasedSurvey = 0.05;

    /// <summary>Half of all wrong readings are out by more than this.</summary>
    private const double WrongErrorScaleMm = 1.5;

    /// <summary>The chance that something with this yearly rate happens in some years.</summary>
    public static double Within(double years, double perYear) => 1 - Math.Exp(-perYear * years);

    /// <summary>
    /// The density of a wrong reading's error. It is Cauchy's, so that even a slipped decimal point is plausible.
    /// </summary>
    public static double WrongErrorDensity(double errorMm) => Cauchy(errorMm, WrongErrorScaleMm);

    public static double Cauchy(double value, double scale) => scale / (Math.PI * (scale * scale + value * value));
}
