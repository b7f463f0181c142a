using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Updating;

/// <summary>The posterior of one wall, in a form that is small enough to store and send.</summary>
internal abstract record WallBelief
{
    /// <summary>For a wall that has no readings but is inferred from its neighbours', the day of their latest. Its maximum interval runs from then.</summary>
    public DateOnly? InferredOn { get; init; }

    /// <summary>The location's positions that may overtake its thinnest. On each day the thinnest of all counts.</summary>
    public IReadOnlyList<RobustBelief>? FastPositions { get; init; }

    /// <summary>A stated rise in the rate that the belief itself does not hold.</summary>
    public RateRise? RateRise { get; init; }

    /// <summary>What the process, and changes of operation, add after the last evidence.</summary>
    public ExposureAhead? Exposure { get; init; }

    public IWallForecast Forecast()
    {
        var forecast = FastPositions is null ? OwnForecast() : new ThinnestForecast([OwnForecast(), .. FastPositions]);
        forecast = RateRise?.Hasten(forecast) ?? forecast;
        return Exposure?.Hasten(forecast) ?? forecast;
    }

    /// <summary>Only a rise that comes after the wall's last evidence is news to its belief.</summary>
    public WallBelief With(RateRise rise) => rise.Date >= OwnForecast().Since ? this with { RateRise = rise } : this;

    protected abstract IWallForecast OwnForecast();
}

/// <summary>What a belief says of the future. Times are years after <see cref="Since"/>, and never negative.</summary>
internal interface IWallForecast
{
    /// <summary>The day of the last evidence.</summary>
    DateOnly Since { get; }

    /// <summary>A caution to pass on to the user, if there is one.</summary>
    string? Caution => null;

    Spread Wall(double years);

    /// <summary>Wall loss is positive.</summary>
    Spread Rate(double years);

    /// <summary>The probability that the wall is below the minimum, as a function of years.</summary>
    Func<double, double> FailureProbability(MinimumWall minimum);

    /// <summary>The distribution function of the wall at one time.</summary>
    Func<double, double> WallBelow(double years) => mm => FailureProbability(MinimumWall.Exactly(mm))(years);
}
