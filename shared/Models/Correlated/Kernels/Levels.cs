using System.Runtime.InteropServices;

namespace RbiPlatform.Models.Correlated.Kernels;

/// <summary>A list as its distinct values, in order of first appearance, and the position among them of each item.</summary>
/// <remarks>Registers and surveys repeat few values many times, so a costly function is worked out once for each pair of values.</remarks>
internal sealed record Levels<T>(T[] Values, int[] Index);

internal static class Levels
{
    public static Levels<T> Of<T>(int count, Func<int, T> item)
        where T : notnull
    {
        var positions = new Dictionary<T, int>();
        var values = new List<T>();
        var index = new int[count];
        for (var i = 0; i < count; i++)
        {
            var value = item(i);
            ref var position = ref CollectionsMarshal.GetValueRefOrAddDefault(positions, value, out var seen);
            if (!seen)
            {
                position = values.Count;
                values.Add(value);
            }

            index[i] = position;
        }

        return new Levels<T>([.. values], index);
    }
}
