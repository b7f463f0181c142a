namespace RbiPlatform.Models.Numerics;

/// <summary>
/// Makes a failure probability one that never falls. A normal wall whose band widens can drift back above its
/// minimum, which a real wall cannot.
/// </summary>
internal sealed class RisingProbability(Func<double, double> probability)
{
    private const double FirstStepYears = 0.05;
    private const double Growth = 1.4;

    private readonly List<(double Years, double Probability)> steps = [];
    private readonly List<(double Years, double Probability)> peaks = [];

    /// <summary>The highest probability from year 0 to this one.</summary>
    public double At(double years)
    {
        LookAhead(years);
        var highest = Math.Max(steps[0].Probability, probability(years));
        foreach (var peak in peaks.Where(peak => peak.Years <= years))
        {
            highest = Math.Max(highest, peak.Probability);
        }

        return highest;
    }

    /// <summary>Steps on until two steps lie past this year, so that every peak before it has been passed.</summary>
    private void LookAhead(double years)
    {
        while (steps.Count < 2 || steps[^2].Years <= years)
        {
            var next = steps.Count == 0 ? 0 : Math.Max(FirstStepYears, Growth * steps[^1].Years);
            steps.Add((next, probability(next)));
            var hasTurned = steps.Count > 1 && steps[^1].Probability < steps[^2].Probability;
            if (hasTurned && (steps.Count == 2 || steps[^2].Probability >= steps[^3].Probability))
            {
                peaks.Add(PeakBetween(steps[Math.Max(0, steps.Count - 3)].Years, next));
            }
        }
    }

    private (double Years, double Probability) PeakBetween(double from, double to)
    {
        while (to - from > 1e-4)
        {
            var third = (to - from) / 3;
            if (probability(from + third) < probability(to - third))
            {
                from += third;
            }
            else
            {
                to -= third;
            }
        }

        return (from, probability(from));
    }
}
