using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace RbiPlatform.Models.Design;

/// <summary>
/// The decision of Randell et al. (2010), section 5: after an inspection, a wall is replaced if that is cheaper than its risk of failing.
/// </summary>
/// <remarks>
/// Let a be the standardised shortfall of the wall, z = Φ⁻¹(replacement/failure), and sin θ the correlation of the wall with its
/// adjusted mean. Differentiating the paper's I₁ and I₂ in θ leaves failure · φ(z) · φ((a − z cos θ)/sin θ), so the value of an
/// inspection is one integral of a positive function. It keeps its precision where the paper's form is a difference of tiny numbers.
/// </remarks>
internal sealed class ReplaceOrLeave
{
    private const int TableCells = 48;
    private const int Halvings = 12;

    private static readonly GaussLegendreRule Rule = new(0, 1, 8);

    private readonly double shortfall,
        threshold,
        scale;
    private double[]? values;

    /// <param name="shortfall">(minimum − mean)/sd at the horizon, before the inspection.</param>
    public ReplaceOrLeave(double shortfall, double replacementCost, double failureCost)
    {
        LossUninspected = Math.Min(replacementCost, failureCost * Normal.CDF(0, 1, shortfall));
        var isChoice = replacementCost > 0 && replacementCost < failureCost && double.IsFinite(shortfall);
        (this.shortfall, threshold) = isChoice
            ? (shortfall, Normal.InvCDF(0, 1, replacementCost / failureCost))
            : (0, 0);
        scale = isChoice ? failureCost * Normal.PDF(0, 1, threshold) : 0;
    }

    public double LossUninspected { get; }

    /// <summary>The expected loss when the inspection leaves this share of the wall's variance.</summary>
    public double Loss(double shareLeft) => Math.Max(0, LossUninspected - Value(shareLeft));

    /// <summary>The fall in expected loss.</summary>
    public double Value(double shareLeft)
    {
        // The integrand can rise steeply near zero, so the panels halve in width towards it.
        var angle = Math.Acos(Math.Sqrt(Math.Clamp(shareLeft, 0, 1)));
        var total = 0.0;
        for (var panel = 0; panel < Halvings && angle > 0 && scale > 0; panel++, angle /= 2)
        {
            total += Integral(panel == Halvings - 1 ? 0 : angle / 2, angle);
        }

        return total;
    }

    /// <summary><see cref="Value"/> from a table, for searches. Its nodes are even in sin θ − cos θ, which needs only square roots.</summary>
    public double QuickValue(double shareLeft)
    {
        var table = values ??= Tabulate();
        var left = Math.Clamp(shareLeft, 0, 1);
        var position = (Math.Sqrt(1 - left) - Math.Sqrt(left) + 1) * (TableCells / 2.0);
        var cell = Math.Min((int)position, TableCells - 1);
        return table[cell] + ((position - cell) * (table[cell + 1] - table[cell]));
    }

    private double[] Tabulate()
    {
        static double Angle(int node) =>
            Math.Max(0, (Math.PI / 4) + Math.Asin(((2.0 * node / TableCells) - 1) / Math.Sqrt(2)));
        var table = new double[TableCells + 1];
        for (var node = 1; node <= TableCells; node++)
        {
            table[node] = table[node - 1] + Integral(Angle(node - 1), Angle(node));
        }

        return table;
    }

    private double Integral(double from, double to)
    {
        var sum = 0.0;
        for (var i = 0; i < Rule.Order; i++)
        {
            var (sin, cos) = Math.SinCos(from + ((to - from) * Rule.GetAbscissa(i)));
            sum += Rule.GetWeight(i) * Normal.PDF(0, 1, (shortfall - (threshold * cos)) / sin);
        }

        return scale * (to - from) * sum;
    }
}
