namespace RbiPlatform.Models.Correlated;

/// <summary>One uncertain quantity: the wall, or its rate of loss, at a location and a time.</summary>
internal readonly record struct Probe(int Location, double Time, Quantity Quantity = Quantity.Wall);

internal enum Quantity
{
    Wall,
    Rate,

    /// <summary>The wall as a reading finds it, which is before any new life that starts at the same time.</summary>
    WallAsRead,
}

/// <summary>A reading, as the model sees it.</summary>
/// <param name="SdMm">Its own error, where that differs from the circuit's.</param>
/// <param name="Confirmed">An engineer has vouched for it, so it counts however thick it is.</param>
internal readonly record struct Observation(
    int Location,
    double Time,
    double ThicknessMm,
    double? SdMm = null,
    bool Confirmed = false
)
{
    public Probe Probe => new(Location, Time, Quantity.WallAsRead);
}
