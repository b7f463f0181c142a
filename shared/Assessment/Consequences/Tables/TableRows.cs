namespace RbiPlatform.Assessment.Consequences.Tables;

/// <summary>A representative fluid.</summary>
/// <param name="AutoignitesC">Null for one that does not burn.</param>
/// <param name="HeatCapacityTerms">Of a cubic in kelvin, in J/(mol·K).</param>
/// <param name="Evaporated">The share of a spill that needs no cleaning up.</param>
internal sealed record Fluid(
    string Id,
    double MolarMass,
    double LiquidKgPerM3,
    double BoilsC,
    double? AutoignitesC,
    double[] HeatCapacityTerms,
    double Evaporated
)
{
    /// <summary>As a gas it is steam, which has areas of its own.</summary>
    public const string Water = "water";

    public double HeatCapacity(double kelvin) =>
        HeatCapacityTerms.Reverse().Aggregate(0.0, (sum, term) => sum * kelvin + term);
}

/// <summary>What a name such as "sour gas" stands for.</summary>
/// <param name="Phase">Null if the name does not say, as with <paramref name="Toxic"/>.</param>
internal sealed record FluidName(string Fluid, string? Phase, string? Toxic);

/// <summary>The generic figures of a kind of equipment. Each list has one for every hole.</summary>
/// <param name="NpsUpTo">For pipe. Null for the largest.</param>
/// <param name="RepairCosts">In US dollars of 2001.</param>
internal sealed record KindFigures(
    string Kind,
    double? NpsUpTo,
    double[] Frequencies,
    double[] RepairCosts,
    double[] OutageDays
)
{
    public double Frequency { get; } = Frequencies.Sum();
}

/// <summary>An area in m², from a rate in kg/s or a mass in kg.</summary>
internal sealed record PowerLaw(double A, double B)
{
    public double Area(double amount) => A * Math.Pow(amount, B);
}

/// <summary>The areas of a fire, for one fluid, phase and target.</summary>
internal sealed record FireLaws(
    PowerLaw Continuous,
    PowerLaw ContinuousIgniting,
    PowerLaw Instantaneous,
    PowerLaw InstantaneousIgniting
);

/// <param name="Continuous">By rising duration.</param>
internal sealed record ToxicLaws(
    string Id,
    IReadOnlyList<(double Minutes, PowerLaw Law)> Continuous,
    PowerLaw Instantaneous
);

/// <summary>What detection and isolation do to a leak.</summary>
/// <param name="Minutes">For the small, the medium and the large hole.</param>
internal sealed record IsolationEffect(double Reduction, double[] Minutes);
