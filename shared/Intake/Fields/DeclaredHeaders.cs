using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;

namespace RbiPlatform.Intake.Fields;

/// <summary>Finds which of some declared fields a header means, and in which unit.</summary>
internal sealed partial class DeclaredHeaders(IReadOnlyList<Field> fields)
{
    private static readonly ConcurrentDictionary<Field, Regex> Patterns = new();

    private readonly List<(string Key, Field Field)> named =
    [
        .. fields.Select(field => (Words.Key(field.Name), field)),
    ];

    /// <summary>Each of a table's first rows is tried as its header, and their cells repeat.</summary>
    private readonly Dictionary<string, Column?> found = [];

    /// <summary>Null for a header that means none of them.</summary>
    public Column? Find(string header)
    {
        var key = KeyOf(header);
        if (!found.TryGetValue(key, out var column))
        {
            var exact = named.Where(one => key.StartsWith(one.Key, StringComparison.Ordinal)).Select(one => one.Field);
            column = found[key] = exact
                .Concat(fields)
                .Select(field => Match(field, key))
                .FirstOrDefault(match => match is not null);
        }

        return column;
    }

    /// <summary>The field whose name a header has, but with a unit in brackets that is not known.</summary>
    public Field? WithUnknownUnit(string header) =>
        header.IndexOfAny(['(', '[']) is > 0 and var bracket
        && Find(header[..bracket])?.Field is { Quantity: not (Quantity.Text or Quantity.Date) } field
            ? field
            : null;

    /// <summary>The unit at the end of a header that the user has mapped.</summary>
    public static Unit? UnitOf(string header, Quantity quantity) =>
        Bracketed().Match(header) is { Success: true } bracketed
            ? Unit.Parse(bracketed.Groups[1].Value, quantity)
            : Unit.Parse(header.Split(' ', '_', ',')[^1], quantity);

    private static string KeyOf(string header) => Words.Key(header.Replace("%", "percent", StringComparison.Ordinal));

    private static Column? Match(Field field, string key)
    {
        var pattern = Patterns.GetOrAdd(field, static one => new Regex(
            $"^({one.Pattern})$",
            RegexOptions.ExplicitCapture
        ));
        for (var length = key.Length; length > 0; length--)
        {
            var rest = key[length..];
            var unit = field.Quantity is Quantity.Text or Quantity.Date or Quantity.Number
                ? null
                : Unit.Parse(rest, field.Quantity)
                    ?? (rest.StartsWith("in", StringComparison.Ordinal) ? Unit.Parse(rest[2..], field.Quantity) : null);
            if ((unit is not null || IsIdle(rest, field)) && pattern.IsMatch(key.AsSpan(0, length)))
            {
                // A column under the standard name goes before one under another word for it.
                var rank = key.StartsWith(Words.Key(field.Name), StringComparison.Ordinal) ? 0 : 1;
                return new Column(Role.Register, rank) { Field = field, Unit = unit };
            }
        }

        return null;
    }

    /// <summary>Whether the end of a header adds nothing, as "(Y/N)" does.</summary>
    private static bool IsIdle(string rest, Field field) =>
        rest.Length == 0
        || (field.Quantity == Quantity.Number && field.Name.EndsWith($"_{rest}", StringComparison.Ordinal))
        || (field.IsMoney && rest is "usd" or "eur" or "gbp")
        || (field.Choices is not null && rest is "yn" or "yesno" or "abc" or "ae");

    [GeneratedRegex(@"[(\[](.*)[)\]]\s*$")]
    private static partial Regex Bracketed();
}
