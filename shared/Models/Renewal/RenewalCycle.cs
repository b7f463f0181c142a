using MathNet.Numerics;

namespace RbiPlatform.Models.Renewal;

internal readonly record struct RenewalCosts(double Inspection, double Replacement, double Failure);

/// <summary>
/// Kallen and van Noortwijk, equation 21, for a known rate and margin: the cost of one life of a wall over its length, in yearly
/// steps from new. The wall fails in the year that its loss passes the margin, and is replaced at the first inspection that
/// finds the loss past the allowance.
/// </summary>
internal static class RenewalCycle
{
    /// <summary>Lives are followed no further than this. A wall that lasts longer costs its inspections and little else.</summary>
    private const int LongestLifeYears = 600;

    private const int Cells = 24;

    /// <summary>The cost per year of each interval from 1 year to <paramref name="longestInterval"/>.</summary>
    public static double[] CostPerYear(
        double rate,
        double cov,
        double allowanceMm,
        double marginMm,
        RenewalCosts costs,
        int longestInterval
    )
    {
        var shape = 1 / (cov * cov);
        var scale = rate * cov * cov;
        var allowance = Math.Min(allowanceMm, marginMm);
        double Below(int years, double lossMm) => LossBelow(years * shape, lossMm / scale);

        // Place 0 is a new wall, and the others are cells of loss up to the allowance: where an inspection can leave a wall in service.
        var served = new double[Cells + 1];
        var survives = new double[Cells + 1];
        Array.Fill(survives, 1);
        var inService = InService(Below, allowance);
        var curve = new double[longestInterval];
        for (var interval = 1; interval <= longestInterval; interval++)
        {
            double starts = 0,
                length = 0,
                failure = 0;
            for (var place = 0; place <= Cells; place++)
            {
                var visits = place == 0 ? 1.0 : 0;
                for (var year = interval; place > 0 && year <= inService.Count; year += interval)
                {
                    visits += inService[year - 1][place - 1];
                }

                served[place] += survives[place];
                survives[place] = Below(interval, marginMm - Math.Max(0, place - 0.5) * allowance / Cells);
                starts = starts + visits;
                length = length + visits * served[place];
                failure = failure + visits * (1 - survives[place]);
            }

            var unfinished = Math.Min(1 - failure, Below((inService.Count / interval + 1) * interval, allowance));
            var cost =
                costs.Inspection * (starts - failure)
                + costs.Failure * failure
                + costs.Replacement * (1 - failure - unfinished);
            curve[interval - 1] = cost / length;
        }

        return curve;
    }

    /// <summary>For each year, the probability that the loss lies in each cell. It ends when the allowance is surely used up.</summary>
    private static List<double[]> InService(Func<int, double, double> below, double allowance)
    {
        var years = new List<double[]>();
        for (var total = 1.0; total > 1e-7 && years.Count < LongestLifeYears; )
        {
            var cells = new double[Cells];
            total = 0;
            for (var cell = 0; cell < Cells; cell++)
            {
                cells[cell] = below(years.Count + 1, allowance * (cell + 1) / Cells) - total;
                total += cells[cell];
            }

            years.Add(cells);
        }

        return years;
    }

    private static double LossBelow(double shape, double x)
    {
        if (x <= 0 || x < shape - 6.5 * Math.Sqrt(shape))
        {
            return 0;
        }

        if (x > shape + 6.5 * Math.Sqrt(shape) + 18)
        {
            return 1;
        }

        return SpecialFunctions.GammaLowerRegularized(shape, x);
    }
}
