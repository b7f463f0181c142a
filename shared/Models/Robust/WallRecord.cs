namespace RbiPlatform.Models.Robust;

/// <summary>One look at a wall: a reading, or the one that governs several.</summary>
/// <param name="Day">The calendar day, as a number.</param>
/// <param name="Method">Its place in <see cref="RobustParameters.Methods"/>.</param>
/// <param name="SdMm">Its own error, if it has one. Otherwise its method's applies.</param>
internal readonly record struct Survey(int Day, double ThicknessMm, int Method = 0, double? SdMm = null)
{
    /// <summary>The chance, before it is compared with anything, that it is simply wrong.</summary>
    public double WrongChance { get; init; } = Chances.WrongReading;

    /// <summary>It sums up many readings of a fixed sensor, which shares no calibration with its neighbours.</summary>
    public bool IsSensor { get; init; }

    /// <summary>The doubt, in mm², that remains after its circuit's calibration error was taken off.</summary>
    public double OffsetVariance { get; init; }

    /// <summary>Whether a recheck or an engineer vouches for it.</summary>
    public bool IsCorroborated => WrongChance < Chances.WrongReading;
}

/// <summary>One wall from its installation to its replacement.</summary>
/// <param name="StartDay">The day on which it went in. Without a nominal wall, the day of its first survey.</param>
/// <param name="NominalMm">Null if the start is unknown. The first survey is then the baseline.</param>
/// <param name="Surveys">In order of day.</param>
internal sealed record WallRecord(int StartDay, double? NominalMm, Survey[] Surveys)
{
    public double AgeOn(int day) => (day - StartDay) / JulianYear.Days;

    /// <summary>A wall without a known start has no known age, so it is not taken to slow.</summary>
    public Pace PaceIn(Hyperparameters hyperparameters) => NominalMm is null ? Pace.Steady : hyperparameters.Pace;

    public bool Equals(WallRecord? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && (StartDay, NominalMm) == (other.StartDay, other.NominalMm)
            && Surveys.AsSpan().SequenceEqual(other.Surveys)
        );

    public override int GetHashCode() => HashCode.Combine(StartDay, NominalMm, Surveys.Length);
}

/// <summary>The walls that have stood in one place, oldest first.</summary>
/// <param name="RateEstimate">The engineer's, in mm a year, if there is one.</param>
internal sealed record PlaceRecord(double? RateEstimate, IReadOnlyList<WallRecord> Walls);
