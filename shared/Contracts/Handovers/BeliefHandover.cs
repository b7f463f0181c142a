namespace RbiPlatform.Contracts.Handovers;

/// <summary>The posterior of one wall. Where two models are set, the thinner counts. Lengths are in mm, and times in years.</summary>
internal sealed record BeliefHandover
{
    public RobustHandover? Robust { get; init; }

    public GammaHandover? Gamma { get; init; }

    public DlmHandover? Dlm { get; init; }

    /// <summary>For a wall without readings that is inferred from its neighbours', the day of their latest.</summary>
    public DateOnly? InferredOn { get; init; }

    /// <summary>Of the positions that may overtake the thinnest.</summary>
    public IReadOnlyList<RobustHandover>? FastPositions { get; init; }

    public RateRiseHandover? RateRise { get; init; }
    public ExposureHandover? Exposure { get; init; }
}

/// <summary>A gamma process's prior and the readings that count, which determine its posterior exactly.</summary>
/// <param name="Origin">The day from which the readings' times count.</param>
internal sealed record GammaHandover(
    DateOnly Origin,
    double StartMm,
    double StartSdMm,
    IReadOnlyList<GammaReadingHandover> Readings
)
{
    public double Cov { get; init; }

    /// <summary>Of the rate's inverse gamma prior.</summary>
    public double RateShape { get; init; }

    public double RateScale { get; init; }

    public double RateDrift { get; init; }

    /// <summary>The estimate on which that prior was centred.</summary>
    public double RateEstimate { get; init; }
}

internal sealed record GammaReadingHandover(double Years, double ThicknessMm, double SdMm);

/// <summary>A normal wall and rate at a few times, and the variances that carry them forward.</summary>
internal sealed record DlmHandover(
    IReadOnlyList<DlmStateHandover> States,
    double LevelVariancePerYear,
    double RateVariancePerYear
)
{
    /// <summary>Whether its failure probability is kept from falling.</summary>
    public bool NeverFalls { get; init; }
}

/// <param name="Time">Since the start of the year 2000.</param>
internal sealed record DlmStateHandover(
    double Time,
    double WallMm,
    double WallVariance,
    double RateMmPerYear,
    double RateVariance,
    double Covariance
);

/// <summary>A weighted sum of normal walls and rates on a day, and what carries them forward.</summary>
internal sealed record RobustHandover(DateOnly Since, double AgeYears, IReadOnlyList<RobustPartHandover> Parts)
{
    public double Cov { get; init; }

    public double RateDrift { get; init; }

    public double SlowingExponent { get; init; }

    /// <summary>Null unless the rate speeds up.</summary>
    public double? DoublingYears { get; init; }

    /// <summary>The age at which the rates are stated.</summary>
    public double ReferenceYears { get; init; }

    /// <summary>Of the rate's log-normal prior.</summary>
    public double PriorMedian { get; init; }

    public double PriorLogSd { get; init; }

    /// <summary>Set while it is open whether the circuit speeds up.</summary>
    public RivalHandover? Rival { get; init; }
}

/// <summary>The same wall under its circuit's less likely course. The fields are those of <see cref="RobustHandover"/>.</summary>
/// <param name="Chance">The probability of that course.</param>
internal sealed record RivalHandover(double Chance, double AgeYears, IReadOnlyList<RobustPartHandover> Parts)
{
    public double Cov { get; init; }

    public double RateDrift { get; init; }

    public double SlowingExponent { get; init; }

    public double? DoublingYears { get; init; }

    public double ReferenceYears { get; init; }
}

internal sealed record RobustPartHandover(
    double Weight,
    double WallMm,
    double Rate,
    double WallVariance,
    double RateVariance,
    double Covariance
);

/// <summary>From this day on, the wall corrodes this many times as fast as the belief has it.</summary>
internal sealed record RateRiseHandover(DateOnly Date, double Factor);
