using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Histories;

/// <summary>
/// A hot reading is taken to be uncorrected unless someone says otherwise, which leans to the thin side.
/// </summary>
internal static class HotReadings
{
    public static bool IsHot(this Reading reading) => reading.TemperatureC > Reading.HotAboveC;

    public static bool NeedsCorrection(this Reading reading) =>
        reading.IsHot() && reading.TemperatureCorrected != true && ReadingMethods.IsAffectedByHeat(reading.Method);

    /// <summary>A hot reading as it would have been on cold metal.</summary>
    public static Reading OnColdMetal(this Reading reading)
    {
        double Cold(double mm) => HotMetal.Corrected(mm, reading.TemperatureC!.Value);
        return reading with
        {
            ThicknessMm = Cold(reading.ThicknessMm),
            Positions = reading.Positions?.ToDictionary(position => position.Key, position => Cold(position.Value)),
            TemperatureCorrected = true,
        };
    }

    public static double ColdMm(this Reading reading) =>
        (reading.NeedsCorrection() ? reading.OnColdMetal() : reading).ThicknessMm;
}
