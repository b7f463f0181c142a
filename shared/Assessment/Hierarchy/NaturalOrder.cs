using System.Text.RegularExpressions;

namespace RbiPlatform.Assessment.Hierarchy;

/// <summary>Sorts ids as people count, so that CML-2 comes before CML-10.</summary>
internal sealed partial class NaturalOrder : IComparer<string?>
{
    public static NaturalOrder Instance { get; } = new();

    public int Compare(string? x, string? y)
    {
        var order = string.Compare(Padded(x), Padded(y), StringComparison.OrdinalIgnoreCase);
        return order != 0 ? order : string.CompareOrdinal(x, y);
    }

    private static string Padded(string? id) => Digits().Replace(id ?? "", digits => digits.Value.PadLeft(12, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
