using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Constants;

/// <summary>The cells of a method's table, as text. An empty one is "".</summary>
/// <param name="Lines">The header, and then the rows.</param>
internal sealed record TableCells(string Name, IReadOnlyList<string[]> Lines)
{
    private const int FingerprintLength = 12;

    public string[] Header => Lines[0];

    public IEnumerable<MethodRow> Rows =>
        Enumerable.Range(1, Lines.Count - 1).Select(index => new MethodRow(this, index));

    /// <summary>The same for the same values, however their numbers are written.</summary>
    public string Fingerprint() =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(ToJson().ToJsonString())))[..FingerprintLength];

    /// <exception cref="RefusedException">It is not a list of equally long rows.</exception>
    public static TableCells FromJson(string name, JsonNode? table)
    {
        if (
            table is not JsonArray { Count: > 1 } rows
            || !rows.All(row => row is JsonArray cells && cells.Count == (rows[0] as JsonArray)?.Count)
        )
        {
            throw new RefusedException(
                $"The setting 'tables.{name}' must be a list of equally long rows, with the header first. 'rbi tables {name} --format json' shows the form."
            );
        }

        return new TableCells(
            name,
            [.. rows.Select(row => row!.AsArray().Select(cell => cell?.ToString().Trim() ?? "").ToArray())]
        );
    }

    public JsonArray ToJson()
    {
        static JsonNode? Node(string cell) =>
            MethodRow.NumberIn(cell) is { } number ? JsonValue.Create(number) : JsonValue.Create(cell);

        return [.. Lines.Select(line => new JsonArray([.. line.Select(Node)]))];
    }

    /// <summary>The rows by a key, which ignores letter case.</summary>
    /// <param name="required">Keys that must have a row.</param>
    public Dictionary<string, T> By<T>(
        Func<MethodRow, string> key,
        Func<MethodRow, T> read,
        params IEnumerable<string> required
    )
    {
        var found = new Dictionary<string, T>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in Rows)
        {
            if (!found.TryAdd(key(row), read(row)))
            {
                throw row.Refuse("It repeats an earlier row. Remove one of them.");
            }
        }

        return required.FirstOrDefault(one => !found.ContainsKey(one)) is { } missing
            ? throw Refuse($"It has no row for {missing}. Add one.")
            : found;
    }

    public RefusedException Refuse(string causeAndRemedy) => new($"The table '{Name}': {causeAndRemedy}");
}

/// <summary>A row of a method's table. Asking for a cell checks it.</summary>
internal readonly record struct MethodRow(TableCells Table, int Index)
{
    /// <summary>No constant is larger, and so no result can overflow.</summary>
    private const double Largest = 1e12;

    public static double? NumberIn(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    public string? OptionalText(string column)
    {
        var index = Array.IndexOf(Table.Header, column);
        return index < 0 ? throw Table.Refuse($"It has no column {column}. Add it.")
            : Table.Lines[Index][index] is [_, ..] cell ? cell
            : null;
    }

    public string Text(string column) =>
        OptionalText(column) ?? throw Refuse($"The cell under {column} is empty. Fill it in.");

    public string OneOf(string column, params string[] words)
    {
        var text = Text(column);
        return Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Refuse(
                $"{Problem.Quote(text)} under {column} is not known. Write one of {string.Join(", ", words)}."
            );
    }

    public double? OptionalNumber(string column, double least = 0, double most = Largest) =>
        OptionalText(column) is null ? null : Number(column, least, most);

    public double Number(string column, double least = 0, double most = Largest) =>
        NumberIn(Text(column)) is { } number && number >= least && number <= most
            ? number
            : throw Refuse(
                $"{Problem.Quote(Text(column))} under {column} is not a number from {least:G6} to {most:G6}. Correct it."
            );

    /// <summary>The header is row 1.</summary>
    public RefusedException Refuse(string causeAndRemedy) =>
        new($"The table '{Table.Name}', row {Index + 1}: {causeAndRemedy}");
}
