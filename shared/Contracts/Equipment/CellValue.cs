using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Contracts.Equipment;

/// <summary>A cell of the equipment list: in JSON, a number in the column's unit, or a text. A day is YYYY-MM-DD.</summary>
[JsonConverter(typeof(Converter))]
public sealed record CellValue
{
    public CellValue(double number) => Number = number;

    public CellValue(string text) => Text = text;

    public double? Number { get; }

    public string? Text { get; }

    public override string ToString() => Text ?? Number!.Value.ToString("0.######", CultureInfo.InvariantCulture);

    /// <param name="value">As a <see cref="Field"/> has it: a string, a day or a double.</param>
    internal static CellValue? Of(object? value) =>
        value switch
        {
            null => null,
            double number => new CellValue(number),
            DateOnly day => new CellValue($"{day:O}"),
            _ => new CellValue($"{value}"),
        };

    internal DateOnly? AsDate() =>
        DateOnly.TryParseExact(Text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day : null;

    /// <summary>The reverse of <see cref="Of"/>. Null if the cell holds another kind of value than the field.</summary>
    internal object? For(Field field) =>
        field.Quantity switch
        {
            Quantity.Text => Text,
            Quantity.Date => AsDate(),
            _ => Number,
        };

    internal sealed class Converter : JsonConverter<CellValue>
    {
        public override CellValue Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType switch
            {
                JsonTokenType.Number => new CellValue(reader.GetDouble()),
                JsonTokenType.String => new CellValue(reader.GetString()!),
                JsonTokenType.True => new CellValue("yes"),
                JsonTokenType.False => new CellValue("no"),
                _ => throw new JsonException("A cell holds a number, a text, true, false or null."),
            };

        public override void Write(Utf8JsonWriter writer, CellValue value, JsonSerializerOptions options)
        {
            if (value.Number is { } number)
            {
                writer.WriteNumberValue(number);
            }
            else
            {
                writer.WriteStringValue(value.Text);
            }
        }
    }
}
