namespace RbiPlatform.Models;

/// <summary>The year in which every rate and age is counted.</summary>
internal static class JulianYear
{
    public const double Days = 365.25;
}
