using System.Globalization;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Tests.Fields;

/// <summary>Values for any declared field, so that a new field is tested without a new test.</summary>
internal static class Samples
{
    /// <summary>An allowed value. Each <paramref name="variant"/>, 0 or 1, gives another.</summary>
    public static object Of(Field field, int variant = 0) =>
        field switch
        {
            { Choices: { } choices } => choices.All[variant].Value,
            { Quantity: Quantity.Temperature, Bounds: { } bounds } => bounds.Most - variant,
            { Bounds: { } bounds } => bounds.Least + Math.Min(bounds.Most - bounds.Least, 2) / (2 + 2 * variant),
            { Quantity: Quantity.Date } => new DateOnly(2001 + variant, 2, 3),
            _ => $"{field.Name} {variant}",
        };

    /// <summary>The row with a value in every field.</summary>
    public static T Filled<TRow, T>(IEnumerable<Field<TRow>> fields, T row, int variant = 0)
        where TRow : class
        where T : class, TRow => fields.Aggregate(row, (filled, field) => field.Set(filled, Of(field, variant)));

    /// <summary>A header and a row that have every field, after the given columns.</summary>
    public static string Csv(string headers, string cells, IReadOnlyList<Field> fields)
    {
        static string Cell(Field field) =>
            Of(field) switch
            {
                var value when field.Choices is { } choices => choices.TextOf(value),
                DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
                var value => $"{value}",
            };

        return $"{headers},{string.Join(',', fields.Select(field => field.Header))}\n"
            + $"{cells},{string.Join(',', fields.Select(Cell))}";
    }
}
