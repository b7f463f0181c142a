namespace RbiPlatform.Models.Robust;

/// <summary>A span of time, and the years of corrosion at the reference pace that it holds.</summary>
internal readonly record struct Stretch(double Years, double PacedYears)
{
    /// <summary>The pace with which the unevenness of its loss grows. It is 1 unless the loss speeds up.</summary>
    public double UnevenPace { get; init; } = 1;

    /// <summary>The doubt about its paced years, where exposure has added to them.</summary>
    public double PacedVariance { get; init; }

    public Stretch Share(double share) =>
        this with
        {
            Years = share * Years,
            PacedYears = share * PacedYears,
            PacedVariance = share * PacedVariance,
        };
}

/// <summary>
/// How a wall's rate changes as it ages. Where it slows, as under a protective scale, the loss follows a power law of
/// age. Where it speeds up, as under a failing coating, the rate grows exponentially.
/// </summary>
/// <param name="Exponent">That power. At 1 there is no slowing.</param>
/// <param name="ReferenceYears">The age at which rates are stated.</param>
internal readonly record struct Pace(double Exponent, double ReferenceYears)
{
    /// <summary>A power below 1 gives an infinite rate at the age of zero.</summary>
    private const double YoungestYears = 0.01;

    /// <summary>No wall outlasts this many doublings. The rate then stops growing, so that it cannot overflow.</summary>
    private const double MostDoublings = 20;

    public static Pace Steady { get; } = new(1, 1);

    /// <summary>The years in which the rate doubles. Null unless it speeds up.</summary>
    public double? DoublingYears { get; init; }

    /// <summary>The rate at an age, as a multiple of the rate at the reference age.</summary>
    public double At(double ageYears)
    {
        if (DoublingYears is { } doubling)
        {
            return double.Exp2(Math.Min(MostDoublings, (ageYears - ReferenceYears) / doubling));
        }

        return Exponent == 1 ? 1 : Math.Pow(Math.Max(ageYears, YoungestYears) / ReferenceYears, Exponent - 1);
    }

    public Stretch Between(double fromAge, double toAge)
    {
        var stretch = new Stretch(toAge - fromAge, Elapsed(toAge) - Elapsed(fromAge));

        // A year's loss stays as uneven in proportion, however fast it has become.
        return DoublingYears is null || stretch.Years <= 0
            ? stretch
            : stretch with
            {
                UnevenPace = stretch.PacedYears / stretch.Years,
            };
    }

    /// <summary>An integral of <see cref="At"/>.</summary>
    private double Elapsed(double ageYears)
    {
        if (DoublingYears is { } doubling)
        {
            var yearsAtFullPace = Math.Max(0, ageYears - ReferenceYears - MostDoublings * doubling);
            return At(ageYears) * (doubling / Math.Log(2) + yearsAtFullPace);
        }

        return Exponent == 1 ? ageYears : ReferenceYears / Exponent * Math.Pow(ageYears / ReferenceYears, Exponent);
    }
}

/// <summary>
/// The rates of a whole circuit keep doubling. That goes by the calendar, and not by each wall's age, so a new wall
/// is never taken to be spared.
/// </summary>
/// <param name="ReferenceDay">The day on which rates are stated.</param>
internal readonly record struct SpeedUp(double DoublingYears, int ReferenceDay);
