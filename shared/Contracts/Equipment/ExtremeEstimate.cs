namespace RbiPlatform.Contracts.Equipment;

/// <summary>The thinnest of some blocks, such as tubes or patches of a floor, from those that were read.</summary>
/// <param name="Gumbel">For minima, by maximum likelihood.</param>
/// <param name="Gev">The same with a free shape, as a check.</param>
/// <param name="ThinnestMm">Of all the blocks, with the doubt about the fit. Its 5% point is the bound.</param>
/// <param name="MoreReadings">What the bound would be, if further readings looked like these.</param>
public sealed record ExtremeEstimate(
    int Blocks,
    int Readings,
    double ThinnestReadMm,
    ExtremeFit Gumbel,
    ExtremeFit Gev,
    ThinnestWall ThinnestMm,
    IReadOnlyList<FurtherReadings> MoreReadings,
    IReadOnlyList<string> Warnings,
    PanelPlot ProbabilityPlot
);

/// <param name="Shape">Above 0, the thin tail is heavier than Gumbel's.</param>
public sealed record ExtremeFit(double LocationMm, double ScaleMm, double Shape);

public sealed record ThinnestWall(double P05, double Median, double P95);

/// <param name="More">How many more.</param>
public sealed record FurtherReadings(int More, double BoundMm);
