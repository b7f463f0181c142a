namespace RbiPlatform.Contracts.Validation;

/// <summary>How the bands of a simulated plant with process upsets hold its true walls, without the process data and with them.</summary>
public sealed record UpsetTrial(int Seed, int Circuits, IReadOnlyList<UpsetGroup> Groups);

/// <param name="Id">"upset" for circuits with an excursion since their last survey, "surveyed" for those with only earlier ones, or "calm".</param>
public sealed record UpsetGroup(string Id, int Circuits, int Walls, BandScore Without, BandScore With);

/// <param name="InBand">The share of the true walls within the 90% band.</param>
/// <param name="WidthMm">Of that band, on average.</param>
public sealed record BandScore(double InBand, double BelowBand, double WidthMm, double RmseMm);
