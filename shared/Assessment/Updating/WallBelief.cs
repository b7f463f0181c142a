using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Updating;

/// <summary>The posterior of one wall, in a form that is small enough to store and send.</summary>
internal abstract record WallBelief
{
    /// <summary>For a wall that has no readings but is inferred from its neighbours', the day of their latest. Its maximum interval runs from then.</summary>
    public DateOnly? InferredOn { get; init; }

    public abstract IWallForecast Forecast();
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
