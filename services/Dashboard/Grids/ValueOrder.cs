using System.Text.RegularExpressions;
using RbiPlatform.Contracts;

namespace RbiPlatform.Dashboard.Grids;

/// <summary>Sorts by what a cell holds, not by how it is written.</summary>
internal static partial class ValueOrder
{
    private const int LongestNumber = 20;

    /// <summary>Rows without a value come last either way, and rows with equal values keep their order.</summary>
    public static IEnumerable<TRow> Sort<TRow>(IEnumerable<TRow> rows, Func<TRow, object?> value, bool descending)
    {
        var givenFirst = rows.OrderBy(row => value(row) is null);
        return descending
            ? givenFirst.ThenByDescending(row => KeyOf(value(row)))
            : givenFirst.ThenBy(row => KeyOf(value(row)));
    }

    /// <summary>In a text, letter case does not count and numbers do, so that A-9 comes before a-10.</summary>
    private static object? KeyOf(object? value) =>
        value switch
        {
            string text => Number()
                .Replace(text.ToUpperInvariant(), digits => digits.Value.PadLeft(LongestNumber, '0')),
            Stamp stamp => stamp.At,
            _ => value,
        };

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
