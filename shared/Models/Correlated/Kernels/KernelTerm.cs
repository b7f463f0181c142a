namespace RbiPlatform.Models.Correlated.Kernels;

/// <summary>One term of the spatial covariance: weight · exp(−decay · distance^power). Without a coordinate it is constant.</summary>
internal sealed record KernelTerm(double Weight)
{
    /// <summary>The register column along which distance is measured.</summary>
    public string? Coordinate { get; init; }

    /// <summary>The register column that names groups. The term is zero between locations of different groups.</summary>
    public string? Within { get; init; }

    public double Decay { get; init; }

    public double Power { get; init; } = 1;

    /// <summary>The length at which the coordinate wraps, as an angle does.</summary>
    public double? Period { get; init; }

    /// <summary>Why this term is not a valid covariance, with the remedy, or null when it is one.</summary>
    public string? Fault() =>
        this switch
        {
            _ when !(Weight >= 0 && double.IsFinite(Weight)) =>
                $"its weight is {Weight}, and a variance cannot be negative. Give a weight of 0 or more",
            { Coordinate: null, Period: not null } =>
                "it has a period but no coordinate to wrap. Name the coordinate, or remove the period",
            { Coordinate: null } => Decay == 0
                ? null
                : "it has a decay but no coordinate to decay along. Name the coordinate, or remove the decay",
            _ when !(Decay >= 0 && double.IsFinite(Decay)) =>
                $"its decay is {Decay}, so correlation would grow with distance. Give a decay of 0 or more",
            _ when !(Power is > 0 and <= 2) =>
                $"its power is {Power}, which is not a valid covariance. Give a power above 0 and at most 2",
            { Period: { } period } when !(period > 0 && double.IsFinite(period)) =>
                $"its period is {period}. Give a period above 0",
            { Period: not null, Power: > 1 } =>
                $"a term with a period and a power of {Power} is not a valid covariance. Give a power of at most 1, or remove the period",
            _ => null,
        };

    public double At(double from, double to)
    {
        var distance = Math.Abs(from - to);
        if (Period is { } period)
        {
            distance = Math.Min(distance % period, period - (distance % period));
        }

        return Weight * Math.Exp(-Decay * (Power == 1 ? distance : Math.Pow(distance, Power)));
    }
}
