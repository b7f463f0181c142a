using System.Text;
using System.Text.Json;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Files;

/// <summary>A list of objects, one object to a line, or an object whose lists are sheets. The keys become the header.</summary>
internal static class JsonTables
{
    private static readonly JsonReaderOptions Options = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = IntakeLimits.JsonDepth,
    };

    // A title such as "[Unit 4]" also starts with a bracket.
    public static bool Begins(ReadOnlySpan<char> start) =>
        start is ['{', ..] or ['/', '/' or '*', ..]
        || (start is ['[', .. var rest] && rest.TrimStart() is [] or ['{' or '[' or ']' or '/', ..]);

    public static List<Sheet> Read(SourceFile file, Encoding encoding)
    {
        ReadOnlySpan<byte> json =
            encoding.CodePage == Encoding.UTF8.CodePage
                ? file.Content
                : Encoding.Convert(
                    encoding,
                    Encoding.UTF8,
                    file.Content.Array!,
                    file.Content.Offset,
                    file.Content.Count
                );
        var reader = new Utf8JsonReader(json.StartsWith(Encoding.UTF8.Preamble) ? json[3..] : json, Options);
        var loose = new Table(file.Name);
        var sheets = new List<Sheet>();
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType == JsonTokenType.StartArray)
                {
                    loose.AddAll(ref reader);
                }
                else if (!ReadLists(ref reader, file.Name, sheets))
                {
                    loose.Add(ref reader);
                }
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var place = error is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw new UnreadableFileException(
                $"The JSON is malformed{place}, or nested deeper than {IntakeLimits.JsonDepth} levels.",
                "Give a list of objects, each with a component, a date and a thickness."
            );
        }

        return sheets.Count > 0 && loose.IsEmpty ? sheets : [loose.ToSheet(null), .. sheets];
    }

    private static bool ReadLists(ref Utf8JsonReader reader, string file, List<Sheet> sheets)
    {
        var ahead = 0;
        var before = sheets.Count;
        var scout = reader;
        while (
            reader.TokenType == JsonTokenType.StartObject
            && scout.Read()
            && scout.TokenType == JsonTokenType.PropertyName
        )
        {
            var name = scout.GetString();
            scout.Read();
            var first = scout;
            if (
                scout.TokenType == JsonTokenType.StartArray
                && first.Read()
                && first.TokenType == JsonTokenType.StartObject
            )
            {
                var table = new Table(file);
                table.AddAll(ref scout);
                sheets.Add(table.ToSheet(name));
                IntakeLimits.Check(file, before + ++ahead, IntakeLimits.Sheets, "lists");
            }

            scout.Skip();
        }

        reader = ahead > 0 ? scout : reader;
        return ahead > 0;
    }

    private sealed class Table(string file)
    {
        private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
        private readonly HashSet<string> texts = [];
        private readonly List<Row> rows = [];
        private readonly List<Cell> cells = [];
        private long cellCount;

        public bool IsEmpty => rows.Count == 0;

        public Sheet ToSheet(string? name) =>
            new Sheet(name, rows.Prepend(new Row(0, [.. columns.Keys.Select(Cell.Of)])).Where(row => !row.IsEmpty));

        public void AddAll(ref Utf8JsonReader reader)
        {
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                Add(ref reader);
            }
        }

        public void Add(ref Utf8JsonReader reader)
        {
            if (reader.TokenType != JsonTokenType.StartObject)
            {
                throw new UnreadableFileException(
                    "The item is not an object.",
                    "Write each one as {\"component\": …, \"date\": …, \"thicknessMm\": …}.",
                    rows.Count + 1
                );
            }

            cells.Clear();
            AddProperties(ref reader, "");
            rows.Add(new Row(rows.Count + 1, [.. cells]));
            IntakeLimits.Check(file, rows.Count, IntakeLimits.Rows, "rows");
            IntakeLimits.Check(file, cellCount += cells.Count, IntakeLimits.Cells, "cells");
        }

        private void AddProperties(ref Utf8JsonReader reader, string prefix)
        {
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var name = prefix + reader.GetString();
                reader.Read();
                if (reader.TokenType == JsonTokenType.StartObject)
                {
                    AddProperties(
                        ref reader,
                        name.Equals("attributes", StringComparison.OrdinalIgnoreCase) ? "" : name + " "
                    );
                    continue;
                }

                columns.TryAdd(name, columns.Count);
                IntakeLimits.Check(file, columns.Count, IntakeLimits.Columns, "different keys");
                var index = columns[name];
                while (cells.Count <= index)
                {
                    cells.Add(Cell.Empty);
                }

                cells[index] = cells[index].IsEmpty
                    ? Value(ref reader)
                    : throw new UnreadableFileException(
                        $"The key {Problem.Quote(name)} appears twice in one item.",
                        "Remove one.",
                        rows.Count + 1
                    );
            }
        }

        private Cell Value(ref Utf8JsonReader reader)
        {
            var cell = reader.TokenType switch
            {
                JsonTokenType.Null => Cell.Empty,
                JsonTokenType.String => Cell.Of(reader.GetString()),
                JsonTokenType.StartArray => new Cell("[list]"),
                _ => new Cell(Encoding.UTF8.GetString(reader.ValueSpan), reader.TokenType == JsonTokenType.Number),
            };
            reader.Skip();
            return texts.Add(cell.Text) || !texts.TryGetValue(cell.Text, out var shared)
                ? cell
                : cell with
                {
                    Text = shared,
                };
        }
    }
}
