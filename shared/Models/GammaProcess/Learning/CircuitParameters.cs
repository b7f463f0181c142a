namespace RbiPlatform.Models.GammaProcess.Learning;

/// <summary>The parameters that the components of a circuit share.</summary>
/// <param name="PriorScale">The prior's median rate, as a multiple of each component's estimate.</param>
/// <param name="SurveySdMm">An allowance, on top of each reading's own error, for the calibration error that a survey shares.</param>
internal sealed record CircuitParameters(
    double MeasurementSdMm,
    double Cov,
    double PriorShape,
    double PriorScale,
    double InitialOffsetMm,
    double InitialSdMm,
    double RateDrift,
    double SurveySdMm
)
{
    /// <summary>What a circuit without readings gets, and what one with few is drawn towards.</summary>
    public static CircuitParameters Defaults { get; } =
        new(
            MeasurementSdMm: 0.15,
            Cov: 0.4,
            PriorShape: RatePrior.ApiShape,
            PriorScale: 1,
            InitialOffsetMm: 0,
            InitialSdMm: 0.4,
            RateDrift: 0.07,
            SurveySdMm: 0.1
        );
}

/// <summary>The parameters that the user gave. The rest are learned.</summary>
internal sealed record GivenParameters(
    double? MeasurementSdMm = null,
    double? Cov = null,
    double? PriorShape = null,
    double? PriorScale = null,
    double? InitialOffsetMm = null,
    double? InitialSdMm = null,
    double? RateDrift = null,
    double? SurveySdMm = null
)
{
    /// <summary>Whether the paper's model is given in full. Our refinements are then off, unless they are given too.</summary>
    public bool IsComplete =>
        this
            is {
                MeasurementSdMm: not null,
                Cov: not null,
                PriorShape: not null,
                PriorScale: not null,
                InitialOffsetMm: not null,
                InitialSdMm: not null,
            };

    public CircuitParameters Over(CircuitParameters rest) =>
        new CircuitParameters(
            MeasurementSdMm ?? rest.MeasurementSdMm,
            Cov ?? rest.Cov,
            PriorShape ?? rest.PriorShape,
            PriorScale ?? rest.PriorScale,
            InitialOffsetMm ?? rest.InitialOffsetMm,
            InitialSdMm ?? rest.InitialSdMm,
            RateDrift ?? (IsComplete ? 0 : rest.RateDrift),
            SurveySdMm ?? (IsComplete ? 0 : rest.SurveySdMm)
        );
}

/// <param name="Day">The calendar day, as a number: readings of one day form a survey.</param>
/// <param name="SdMm">The reading's own error, if it has one.</param>
internal readonly record struct SeriesReading(int Day, double Years, double ThicknessMm, double? SdMm);

/// <summary>The readings of one wall, in order.</summary>
/// <param name="NominalMm">The wall at time zero. Without it, the first reading is the baseline.</param>
internal sealed record WallSeries(double? NominalMm, double RateEstimate, SeriesReading[] Readings);
