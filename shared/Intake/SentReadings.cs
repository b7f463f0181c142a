using System.Collections.Frozen;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Intake;

/// <summary>One item of a batch: the text that arrived, the fields that could be read, and why the others could not.</summary>
internal sealed record SentReading(string Text, ReadingDraft Draft, Problem? Problem);

/// <summary>Reads a field app's JSON item by item, so that one bad value costs the batch nothing else.</summary>
internal static partial class SentReadings
{
    private const string Shape =
        """Send {"readings": [{"id": …, "component": …, "date": "2024-03-15", "thicknessMm": 8.4}]}.""";

    private static readonly FrozenDictionary<string, ReadingField> Details = ReadingColumns.Details.ToFrozenDictionary(
        field => Key(field.Header)
    );

    private static readonly string FieldForms =
        "Give id and component as text, date as YYYY-MM-DD, thicknessMm as a number, and positions as an object of walls above zero. "
        + $"The other fields are {string.Join(", ", ReadingColumns.Details.Select(FormOf))}.";

    /// <summary>Takes a batch, a bare list, or a single reading.</summary>
    /// <exception cref="RefusedException">It is none of these, or is beyond the limits.</exception>
    public static List<SentReading> Parse(ReadOnlyMemory<byte> body)
    {
        CheckSize(body.Length);
        body = body.Span.StartsWith("\uFEFF"u8) ? body[3..] : body;
        try
        {
            using var json = Utf8.IsValid(body.Span)
                ? JsonDocument.Parse(body, new JsonDocumentOptions { MaxDepth = IntakeLimits.JsonDepth })
                : throw new RefusedException("The body is not UTF-8 text. Send JSON in UTF-8.");
            var list = ListIn(json.RootElement);
            if (list?.GetArrayLength() > IntakeLimits.BatchReadings)
            {
                throw new RefusedException(
                    $"The batch has more than {IntakeLimits.BatchReadings:N0} readings, which is the limit. Split it, or import a file.",
                    RefusalKind.TooLarge
                );
            }

            if (list is { } items)
            {
                return [.. items.EnumerateArray().Select(Read)];
            }

            return [Read(json.RootElement)];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new RefusedException(
                $"The body is not JSON, or is nested deeper than {IntakeLimits.JsonDepth} levels. {Shape}"
            );
        }
    }

    /// <summary>Whether every field of an item, as it was sent, can be read.</summary>
    public static bool IsWhole(string text) => Read(JsonElement.Parse(text)).Problem is null;

    public static void CheckSize(long bytes)
    {
        if (bytes > IntakeLimits.BatchBytes)
        {
            throw new RefusedException(
                $"The batch is larger than {IntakeLimits.BatchBytes >> 20} MB, which is the limit. Split it, or import a file.",
                RefusalKind.TooLarge
            );
        }
    }

    private static JsonElement? ListIn(JsonElement root) =>
        root.ValueKind switch
        {
            JsonValueKind.Array => root,
            JsonValueKind.Object
                when root.EnumerateObject().ToList() is [{ Value.ValueKind: JsonValueKind.Array } only]
                    && Is(only, "readings") => only.Value,
            JsonValueKind.Object
                when root.EnumerateObject().Any(field => Is(field, "component"))
                    && !root.EnumerateObject().Any(field => Is(field, "readings")) => null,
            _ => throw new RefusedException($"The body is neither a list of readings nor one reading. {Shape}"),
        };

    private static bool Is(JsonProperty field, string name) =>
        field.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static SentReading Read(JsonElement item)
    {
        if (item.ValueKind != JsonValueKind.Object)
        {
            return new SentReading(
                item.GetRawText(),
                new ReadingDraft(),
                new Problem("The reading is not a JSON object.", Shape)
            );
        }

        var draft = new ReadingDraft();
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        Problem? problem = null;
        foreach (var field in item.EnumerateObject().Where(field => field.Value.ValueKind != JsonValueKind.Null))
        {
            var next = seen.Add(field.Name) ? With(draft, field) : null;
            draft = next ?? draft;
            problem ??= next is not null
                ? null
                : new Problem(
                    $"The field {Problem.Quote(field.Name)}, with the value {Problem.Quote(field.Value.GetRawText().Trim('"'))}, is unknown, repeated or of the wrong form.",
                    FieldForms
                );
        }

        return new SentReading(item.GetRawText(), draft, problem);
    }

    private static ReadingDraft? With(ReadingDraft draft, JsonProperty field)
    {
        var name = Key(field.Name);
        if (Details.TryGetValue(name, out var detail))
        {
            return ValueOf(detail, field.Value) is { } value ? detail.Set(draft, value) : null;
        }

        var text = Text(field.Value);
        return name switch
        {
            "id" when text is not null => draft with { Id = text },
            "component" when text is not null => draft with { Component = text },
            "date" when Day(text) is { } day => draft with { Date = day },
            "thicknessmm" when Number(field.Value) is { } mm => draft with { ThicknessMm = mm },
            "positions"
                when Object<Dictionary<string, double>>(field.Value) is { } positions
                    && ReadingRules.CheckPositions(positions) is null => draft with
            {
                Positions = positions,
            },
            "flaw" when Object<Flaw>(field.Value) is { } flaw => draft with { Flaw = flaw },
            _ => null,
        };
    }

    private static string Key(string name) => name.Replace("_", "", StringComparison.Ordinal).ToLowerInvariant();

    /// <summary>Null for a value of another form than the field's.</summary>
    private static object? ValueOf(Field field, JsonElement value) =>
        field switch
        {
            _ when field.Choices == Choices.YesOrNo => value.ValueKind is JsonValueKind.True or JsonValueKind.False
                ? value.GetBoolean()
                : null,
            { Choices: { } choices } => Text(value) is { } text ? choices.Parse(text) : null,
            { Quantity: Quantity.Text } => Text(value),
            { Quantity: Quantity.Date } => Day(Text(value)),
            _ => Number(value),
        };

    /// <summary>Such as "sdMm (a number)".</summary>
    private static string FormOf(Field field)
    {
        var form = field switch
        {
            _ when field.Choices == Choices.YesOrNo => "true or false",
            { Choices: { } choices } => $"{choices}",
            { Quantity: Quantity.Text } => "text",
            { Quantity: Quantity.Date } => "YYYY-MM-DD",
            _ => "a number",
        };
        return $"{field.JsonName} ({form})";
    }

    private static double? Number(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : null;

    // An app may number its readings. Half of a surrogate pair, or a null character, cannot be stored.
    private static string? Text(JsonElement value)
    {
        try
        {
            var text = value.ValueKind == JsonValueKind.Number ? value.GetRawText() : value.GetString();
            return TextRules.CheckText(text, "text") is null ? text : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private static T? Object<T>(JsonElement value)
        where T : class
    {
        try
        {
            var parsed = value.Deserialize<T>(ProductJson.Strict);

            // A number that is too large is read as infinity, which cannot be written.
            _ = JsonSerializer.Serialize(parsed, ProductJson.Stored);
            return parsed;
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            return null;
        }
    }

    private static DateOnly? Day(string? text) =>
        text is not null
        && IsoDate().IsMatch(text)
        && DateOnly.TryParseExact(
            text[..10],
            "yyyy-MM-dd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        )
            ? day
            : null;

    [GeneratedRegex(@"^.{10}([T ][0-9:.]+(Z|[+-][0-9:]+)?)?\z")]
    private static partial Regex IsoDate();
}
