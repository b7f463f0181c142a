using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Histories;

/// <summary>
/// A hot reading is taken to be uncorrected unless someone says otherwise, which leans to the thin side.
/// </summary>
internal static class HotReadings
{
    public static bool IsHot(this Reading reading) => reading.TemperatureC > Reading.HotAboveC;

    public static bool NeedsCorrection(this Reading reading) => reading.IsHot() && reading.TemperatureCorrected != true;

    /// <summary>The reading as it would have been on cold metal.</summary>
    public static RecordedReading Cooled(RecordedReading recorded)
    {
        var reading = recorded.Reading;
        if (!reading.NeedsCorrection())
        {
            return recorded;
        }

        double Cold(double mm) => HotMetal.Corrected(mm, reading.TemperatureC!.Value);
        var cold = reading with
        {
            ThicknessMm = Cold(reading.ThicknessMm),
            Positions = reading.Positions?.ToDictionary(position => position.Key, position => Cold(position.Value)),
            TemperatureCorrected = true,
        };
        return recorded with { Reading = cold };
    }
}
