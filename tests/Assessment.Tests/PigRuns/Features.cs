using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Tests.PigRuns;

/// <summary>The records that the import of a listing makes.</summary>
internal static class Features
{
    public static ComponentDetails Row(string id, double wallMm = 12, string line = "L") =>
        new(id)
        {
            Circuit = "C",
            Installed = new(1975, 1, 1),
            NominalMm = wallMm,
            MinimumMm = 2,
            Attributes = new Dictionary<string, string> { ["pipeline"] = line },
        };

    /// <param name="depth">As a share of the wall.</param>
    public static Reading Listed(string id, DateOnly date, double depth, double wallMm = 12) =>
        new($"{id} {date.Iso()}", id, date, Math.Round(wallMm * (1 - depth), 6))
        {
            Method = "ILI",
            SdMm = 0.078 * wallMm,
            Flaw = new Flaw(wallMm, wallMm * depth),
        };
}
