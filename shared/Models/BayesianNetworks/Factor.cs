namespace RbiPlatform.Models.BayesianNetworks;

/// <summary>A table over the joint states of some variables. The last variable varies fastest.</summary>
internal sealed class Factor(Variable[] scope, double[] values)
{
    public Variable[] Scope { get; } = scope;

    public double[] Values { get; } = values;

    public bool Mentions(Variable variable) => StrideOf(variable) > 0;

    /// <summary>Multiplies the factors and sums out every variable that is not kept, without storing the product.</summary>
    public static Factor SumProduct(IReadOnlyList<Factor> factors, Variable[] kept, Variable? summedOut)
    {
        var result = new Factor(kept, new double[kept.Aggregate(1, (size, variable) => size * variable.States)]);
        Variable[] axes = summedOut is null ? kept : [.. kept, summedOut];
        Factor[] tables = [.. factors, result];
        var strides = Array.ConvertAll(axes, axis => Array.ConvertAll(tables, table => table.StrideOf(axis)));
        var offsets = new int[tables.Length];
        var states = new int[axes.Length];
        do
        {
            var product = 1.0;
            for (var i = 0; i < tables.Length - 1; i++)
            {
                product *= tables[i].Values[offsets[i]];
            }

            result.Values[offsets[^1]] += product;
        } while (Advance(axes, states, strides, offsets));
        return result;
    }

    /// <summary>Steps to the next joint state as an odometer does, and moves each table's offset with it.</summary>
    private static bool Advance(Variable[] axes, int[] states, int[][] strides, int[] offsets)
    {
        for (var axis = axes.Length - 1; axis >= 0; axis--)
        {
            var wraps = ++states[axis] == axes[axis].States;
            var steps = wraps ? 1 - states[axis] : 1;
            for (var i = 0; i < offsets.Length; i++)
            {
                offsets[i] += steps * strides[axis][i];
            }

            if (!wraps)
            {
                return true;
            }

            states[axis] = 0;
        }

        return false;
    }

    private int StrideOf(Variable variable)
    {
        var stride = 1;
        for (var i = Scope.Length - 1; i >= 0; i--)
        {
            if (Scope[i].Index == variable.Index)
            {
                return stride;
            }

            stride *= Scope[i].States;
        }

        return 0;
    }
}
