namespace RbiPlatform.Assessment.Trials;

/// <summary>Reads a policy's curve of readings against time below the minimum.</summary>
internal static class TradeOff
{
    /// <summary>
    /// The readings at which the curve first comes down to this time below the minimum, by a straight line between two settings,
    /// as if some circuits ran on each. If the laxest setting is safe enough, its readings. If none is, infinity.
    /// </summary>
    /// <param name="curve">From the laxest setting to the strictest.</param>
    public static double ReadingsFor(IReadOnlyList<(double Readings, double YearsBelow)> curve, double yearsBelow)
    {
        for (var i = 0; i < curve.Count; i++)
        {
            if (curve[i].YearsBelow <= yearsBelow)
            {
                var lax = curve[Math.Max(0, i - 1)];
                var strict = curve[i];
                return i == 0
                    ? strict.Readings
                    : double.Lerp(
                        lax.Readings,
                        strict.Readings,
                        (lax.YearsBelow - yearsBelow) / (lax.YearsBelow - strict.YearsBelow)
                    );
            }
        }

        return double.PositiveInfinity;
    }
}
