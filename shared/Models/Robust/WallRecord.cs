using RbiPlatform.Models.Exposure;
using RbiPlatform.Models.Robust.Listings;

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

    /// <summary>The pig run that listed it. That run's bias is taken off already.</summary>
    public RunLook? Run { get; init; }

    /// <summary>Whether it shares a crew's calibration with its neighbours' surveys of those days.</summary>
    public bool IsOfRound => !IsSensor && Run is null;

    /// <summary>Whether a recheck or an engineer vouches for it.</summary>
    public bool IsCorroborated => WrongChance < Chances.WrongReading;
}

/// <summary>One wall from its installation to its replacement.</summary>
/// <param name="StartDay">The day on which it went in. Without a nominal wall, the day of its first survey.</param>
/// <param name="NominalMm">Null if the start is unknown. The first survey is then the baseline.</param>
/// <param name="Surveys">In order of day.</param>
internal sealed record WallRecord(int StartDay, double? NominalMm, Survey[] Surveys)
{
    /// <summary>The pig runs that did not list it.</summary>
    public RunLook[] Omissions { get; init; } = [];

    /// <summary>The one of them, before its first survey, that says most about its rate.</summary>
    public RunLook? NewSince { get; init; }

    /// <summary>Null where it corrodes by the calendar alone.</summary>
    public ExtraTime? Extra { get; init; }

    /// <summary>Whether it is a pig run's feature, whose depth is measured from the sound wall of its joint.</summary>
    public bool IsFeature => Surveys is [{ Run: not null }, ..];

    /// <summary>Whether it can show that corrosion slows. Two runs cannot tell that from their biases.</summary>
    public bool MaySlow => NominalMm is not null && !IsFeature;

    /// <summary>The day from which the filter steps to a survey.</summary>
    public int DayBefore(int survey) => survey > 0 ? Surveys[survey - 1].Day : NewSince?.Day ?? StartDay;

    public double AgeOn(int day) => (day - StartDay) / JulianYear.Days;

    public Stretch Between(int fromDay, int toDay, Hyperparameters hyperparameters)
    {
        var stretch = PaceIn(hyperparameters).Between(AgeOn(fromDay), AgeOn(toDay));
        return Extra?.AddTo(stretch, fromDay, toDay) ?? stretch;
    }

    /// <summary>A wall without a known start has no known age, so it is not taken to slow.</summary>
    public Pace PaceIn(Hyperparameters hyperparameters)
    {
        if (hyperparameters.SpeedUp is { } speedUp)
        {
            return new Pace(1, AgeOn(speedUp.ReferenceDay)) { DoublingYears = speedUp.DoublingYears };
        }

        return MaySlow ? hyperparameters.Pace : Pace.Steady;
    }

    public bool Equals(WallRecord? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && (StartDay, NominalMm, NewSince, Extra) == (other.StartDay, other.NominalMm, other.NewSince, other.Extra)
            && Omissions.AsSpan().SequenceEqual(other.Omissions)
            && Surveys.AsSpan().SequenceEqual(other.Surveys)
        );

    public override int GetHashCode() => HashCode.Combine(StartDay, NominalMm, Surveys.Length);
}

/// <summary>The walls that have stood in one place, oldest first.</summary>
/// <param name="RateEstimate">The engineer's, in mm a year, if there is one.</param>
internal sealed record PlaceRecord(double? RateEstimate, IReadOnlyList<WallRecord> Walls)
{
    /// <summary>With another response to its dose.</summary>
    public PlaceRecord Responding(double factor) =>
        this with
        {
            Walls =
            [
                .. Walls.Select(wall =>
                    wall.Extra is { } extra ? wall with { Extra = extra with { Response = factor } } : wall
                ),
            ],
        };
}
