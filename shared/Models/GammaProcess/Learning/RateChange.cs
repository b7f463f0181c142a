namespace RbiPlatform.Models.GammaProcess.Learning;

/// <summary>
/// From one day on, every rate of a circuit is multiplied by a factor, as when its feed changes. For a gamma process that is the
/// same as a clock that runs faster, so the model needs no change: only the times that it is given do.
/// </summary>
internal readonly record struct RateChange(int Day, double Factor)
{
    public static RateChange None { get; } = new(0, 1);

    /// <summary>The wall's age at a reading, in years of corrosion at the old pace.</summary>
    public double YearsAtOldPace(SeriesReading reading) =>
        reading.Years + (Factor - 1) * Math.Clamp((reading.Day - Day) / JulianYear.Days, 0, reading.Years);

    public WallSeries AtOldPace(WallSeries series)
    {
        var change = this;
        return Factor == 1
            ? series
            : series with
            {
                Readings = Array.ConvertAll(series.Readings, reading =>
                    reading with
                    {
                        Years = change.YearsAtOldPace(reading),
                    }
                ),
            };
    }

    /// <summary>Where a day would lie if the new pace had always held. Days since the change stay where they are.</summary>
    public int DayAtNewPace(int day) => day >= Day ? day : Day - (int)Math.Round((Day - day) / Factor);
}
