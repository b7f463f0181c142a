namespace RbiPlatform.Assessment.Kinds.ReliefValves;

/// <summary>The chance that a relief valve fails to open, by API RP 581: a Weibull distribution in the years since its overhaul.</summary>
internal sealed record ValveLife(double CharacteristicYears)
{
    private const double Shape = 1.8;

    /// <summary>A test after a shorter time teaches nothing.</summary>
    private const double ShortestYears = 1;

    public double ChanceAt(double years) => 1 - Math.Exp(-Math.Pow(years / CharacteristicYears, Shape));

    /// <summary>Infinite for a chance of 1 or more.</summary>
    public double YearsTo(double chance) =>
        CharacteristicYears * Math.Pow(-Math.Log(1 - Math.Min(1, chance)), 1 / Shape);

    /// <summary>A pass never shortens the life, and a fail never lengthens it.</summary>
    /// <param name="grade">A, B or C.</param>
    public ValveLife After(double years, char grade, bool hasPassed)
    {
        if (years < ShortestYears)
        {
            return this;
        }

        var (trustInPass, trustInFail) = grade switch
        {
            'A' => (0.9, 0.95),
            'B' => (0.7, 0.95),
            _ => (0.5, 0.7),
        };
        var before = ChanceAt(years);
        var missed = (1 - trustInPass) * (1 - before);
        var chance = hasPassed
            ? double.Lerp(before, missed, Math.Min(1, 0.2 * years / CharacteristicYears))
            : double.Lerp(before, trustInFail * before + missed, grade == 'C' ? 0.5 : 1);
        var life = years / Math.Pow(-Math.Log(1 - chance), 1 / Shape);

        // Long after its life, a pass would make the formula's valve immortal.
        return new ValveLife(
            hasPassed
                ? Math.Clamp(life, CharacteristicYears, Math.Max(2 * CharacteristicYears, years))
                : Math.Min(life, CharacteristicYears)
        );
    }
}
