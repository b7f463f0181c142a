namespace RbiPlatform.Contracts.Results;

/// <summary>What the readings at one position of a location show.</summary>
/// <param name="RateMmPerYear">The larger of the code's two rates. Null until the readings span 180 days.</param>
/// <param name="Missed">The latest survey left it out, although it may be the thinnest.</param>
public sealed record PositionFigures(string Name, LastReading LastReading, double? RateMmPerYear, bool Missed);
