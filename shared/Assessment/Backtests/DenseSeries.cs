using RbiPlatform.Assessment.Histories;

namespace RbiPlatform.Assessment.Backtests;

/// <summary>
/// The models are fitted again for each day on which a wall is read. A sensor's wall therefore takes part by a sample
/// of its readings, or the work would grow with the days times the readings.
/// </summary>
internal static class DenseSeries
{
    public const int MostDays = 60;

    /// <summary>More than anyone reads by hand at one place, so only a sensor passes it in few days.</summary>
    public const int MostReadings = 2_000;

    public static bool IsDense(ComponentHistory component) =>
        component.Readings.Count > MostReadings
        || component.Readings.DistinctBy(recorded => recorded.Reading.Date).Count() > MostDays;

    /// <summary>A dense wall keeps evenly spaced days, each with its median reading. Any other stays as it is.</summary>
    public static ComponentHistory Sampled(ComponentHistory component)
    {
        if (!IsDense(component))
        {
            return component;
        }

        var days = component.Readings.GroupBy(recorded => recorded.Reading.Date).OrderBy(day => day.Key).ToList();
        var stride = 1 + (days.Count - 1) / MostDays;
        var kept = days.Where((_, index) => index % stride == 0)
            .Select(day => day.OrderBy(recorded => recorded.Reading.ThicknessMm).ElementAt((day.Count() - 1) / 2));
        return component with { Readings = [.. kept] };
    }
}
