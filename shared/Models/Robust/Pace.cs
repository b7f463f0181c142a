namespace RbiPlatform.Models.Robust;

/// <summary>A span of time, and the years of corrosion at the reference pace that it holds.</summary>
internal readonly record struct Stretch(double Years, double PacedYears)
{
    public Stretch Share(double share) => new(share * Years, share * PacedYears);
}

/// <summary>
/// How corrosion slows with a wall's age, as under a protective scale: the loss follows a power law of age.
/// </summary>
/// <param name="Exponent">That power. At 1 there is no slowing.</param>
/// <param name="ReferenceYears">The age at which rates are stated.</param>
internal readonly record struct Pace(double Exponent, double ReferenceYears)
{
    /// <summary>A power below 1 gives an infinite rate at the age of zero.</summary>
    private const double YoungestYears = 0.01;

    public static Pace Steady { get; } = new(1, 1);

    /// <summary>The rate at an age, as a multiple of the rate at the reference age.</summary>
    public double At(double ageYears) =>
        Exponent == 1 ? 1 : Math.Pow(Math.Max(ageYears, YoungestYears) / ReferenceYears, Exponent - 1);

    public Stretch Between(double fromAge, double toAge) => new(toAge - fromAge, Elapsed(toAge) - Elapsed(fromAge));

    private double Elapsed(double ageYears) =>
        Exponent == 1 ? ageYears : ReferenceYears / Exponent * Math.Pow(ageYears / ReferenceYears, Exponent);
}
