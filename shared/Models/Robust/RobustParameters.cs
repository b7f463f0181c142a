namespace RbiPlatform.Models.Robust;

/// <summary>A way of measuring walls.</summary>
/// <param name="TypicalSdMm">The centre of the prior for its error.</param>
/// <param name="GivenSdMm">If set, its error is not learned.</param>
internal sealed record MeasuringMethod(string Name, double TypicalSdMm, double? GivenSdMm = null);

/// <summary>What the user has fixed. Whatever is null is learned from the circuit, or has a default.</summary>
internal sealed record RobustParameters(IReadOnlyList<MeasuringMethod> Methods)
{
    /// <summary>The centre of the prior where the register has no estimate, in mm a year.</summary>
    public const double DefaultRate = 0.1;

    /// <summary>
    /// The standard deviation of a year's change in the rate, as a share of it, at the usual volatility.
    /// </summary>
    public const double DefaultDrift = 0.06;

    public double? Cov { get; init; }

    public double? RateDrift { get; init; }

    /// <summary>The median rate, as a multiple of each wall's estimate.</summary>
    public double? RateScale { get; init; }

    /// <summary>The standard deviation of the log rate between walls.</summary>
    public double? RateLogSd { get; init; }

    public double? StartOffsetMm { get; init; }

    public double? StartSdMm { get; init; }

    /// <summary>Added to every reading's error.</summary>
    public double SurveySdMm { get; init; }

    /// <summary>The day on which the whole circuit's rate changed.</summary>
    public int? ChangeDay { get; init; }

    /// <summary>What the rates were multiplied by. At 1 no change is looked for.</summary>
    public double? ChangeFactor { get; init; }

    /// <summary>Whether the circuit may learn that its loss speeds up.</summary>
    public bool MaySpeedUp { get; init; }

    /// <summary>Whether one survey may show that the walls went in thinner than nominal.</summary>
    public bool TrustsThinStart { get; init; }
}

/// <summary>One setting of all that the walls of a circuit share, apart from their rates.</summary>
/// <param name="ErrorsMm">For each method.</param>
/// <param name="StartShare">A new wall's mean thickness, as a share of its nominal one.</param>
internal sealed record Hyperparameters(
    RobustParameters Given,
    double[] ErrorsMm,
    double Cov,
    double StartShare,
    Pace Pace
)
{
    /// <summary>The standard deviation of a new wall, as a share of its nominal one.</summary>
    public const double StartSpread = 0.033;

    /// <summary>So wide that the first survey settles the wall.</summary>
    private const double UnknownWallVariance = 25;

    /// <summary>The unevenness between the surveys of a sensor. See <see cref="NoiseUntil"/>.</summary>
    private const double SensorCov = 0.1;

    /// <summary>Never quite zero, so that a perfect reading leaves a valid belief.</summary>
    private const double LeastSdMm = 1e-3;

    /// <summary>How much the circuit's rates have drifted and changed, as a multiple of the usual.</summary>
    public double Volatility { get; init; } = 1;

    /// <summary>Where it is set, it takes the place of <see cref="Pace"/>.</summary>
    public SpeedUp? SpeedUp { get; init; }

    public ProcessNoise ProcessNoise => new(Cov, Given.RateDrift ?? Volatility * RobustParameters.DefaultDrift);

    /// <summary>
    /// A sensor sees a spell of fast loss as it happens, so the spell counts as a rate, and not as unevenness.
    /// </summary>
    public ProcessNoise NoiseUntil(in Survey survey) =>
        survey.IsSensor && Given.Cov is null ? ProcessNoise with { Cov = SensorCov } : ProcessNoise;

    public double ErrorVariance(in Survey survey)
    {
        var own = Math.Max(survey.SdMm ?? ErrorsMm[survey.Method], LeastSdMm);
        return own * own + Given.SurveySdMm * Given.SurveySdMm + survey.OffsetVariance;
    }

    public (double Mm, double Variance) Start(WallRecord wall) =>
        wall switch
        {
            { NominalMm: { } nominal, IsFeature: true } => (nominal, NewWall(nominal).Variance),
            { NominalMm: { } nominal } => NewWall(nominal),
            _ => (wall.Surveys[0].ThicknessMm, UnknownWallVariance),
        };

    public (double Mm, double Variance) NewWall(double nominalMm)
    {
        var sd = Math.Max(Given.StartSdMm ?? StartSpread * nominalMm, LeastSdMm);
        return (nominalMm + Given.StartOffsetMm ?? StartShare * nominalMm, sd * sd);
    }

    /// <summary>
    /// Hyperparameters are equal if their errors are, so that what was computed under them can be found again.
    /// </summary>
    public bool Equals(Hyperparameters? other) =>
        other is not null
        && (Cov, StartShare, Pace, Volatility) == (other.Cov, other.StartShare, other.Pace, other.Volatility)
        && SpeedUp == other.SpeedUp
        && ErrorsMm.AsSpan().SequenceEqual(other.ErrorsMm)
        && Given == other.Given;

    public override int GetHashCode() => HashCode.Combine(Cov, StartShare, Pace, SpeedUp, Volatility, ErrorsMm.Sum());

    public Hyperparameters WithError(int method, double sdMm)
    {
        double[] errors = [.. ErrorsMm];
        errors[method] = sdMm;
        return this with { ErrorsMm = errors };
    }
}
