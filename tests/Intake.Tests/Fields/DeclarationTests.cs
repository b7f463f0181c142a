using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Listings;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Tests.Fields;

public sealed class DeclarationTests
{
    private static readonly Field[] Declared = [.. RegisterColumns.Properties, .. ReadingColumns.Details];

    [Fact]
    public void Every_property_of_a_register_row_is_declared() =>
        Assert.Equal(
            JsonNames<ComponentDetails>().Except(["id", "attributes", "unreadColumns"]),
            RegisterColumns.Properties.Select(field => field.JsonName).Order()
        );

    [Fact]
    public void Every_property_of_a_reading_is_declared() =>
        Assert.Equal(
            JsonNames<Reading>().Except(["id", "component", "date", "thicknessMm", "positions", "flaw"]),
            ReadingColumns.Details.Select(field => field.JsonName).Order()
        );

    // A round's entry would lose a property that is added anywhere but to the observation.
    [Fact]
    public void A_round_can_say_all_of_a_reading() =>
        Assert.Empty(JsonNames<Reading>().Except(JsonNames<Contracts.Rounds.FieldEntry>()));

    [Fact]
    public void Each_field_reads_and_writes_the_property_of_its_name_and_no_other()
    {
        static void Check<TRow>(Field<TRow> field, TRow empty)
            where TRow : class
        {
            var filled = field.Set(empty, Samples.Of(field));
            Assert.Equal(Samples.Of(field), field.Get(filled));
            Assert.Equal(empty, field.Set(filled, null));
            var changed = empty
                .GetType()
                .GetProperties()
                .Where(property => !Equals(property.GetValue(empty), property.GetValue(filled)));
            Assert.Equal(field.JsonName, Assert.Single(changed).Name, ignoreCase: true);
        }

        Assert.All(RegisterColumns.Properties, field => Check(field, new ComponentDetails("P-7")));
        Assert.All(ReadingColumns.Details, field => Check(field, new Reading("r", "P-7", default, 8)));
    }

    [Fact]
    public void Every_number_has_bounds_and_what_lies_beyond_them_is_named() =>
        Assert.All(Declared.Where(field => field.Quantity >= Quantity.Number), field =>
        {
            Assert.NotNull(field.Bounds);
            Assert.Null(field.Check(field.Bounds.Most));
            Assert.Equal(field.Bounds.AllowsLeast, field.Check(field.Bounds.Least) is null);
            double[] beyond = [field.Bounds.Least - 1, field.Bounds.Most + 1, double.NaN];
            Assert.All(beyond, value => Assert.Contains(field.Noun ?? field.Header, field.Check(value)?.Cause));
        });

    [Fact]
    public void No_other_column_takes_the_header_of_a_field() => Assert.All(Declared, field =>
        {
            Assert.Same(field, Vocabulary.Find(field.Header)?.Field);
            Assert.Contains(ColumnMapping.Choices, choice => Vocabulary.Find(choice)?.Field == field);
        });

    [Fact]
    public void The_other_headers_in_the_manual_mean_what_the_standard_one_does()
    {
        static object? Meaning(string header) =>
            (ListingColumns.Named(header) ?? Vocabulary.Find(header)) is { } column
                ? (column.Role, column.Field)
                : null;

        foreach (var field in ReadingColumns.All.Concat(RegisterColumns.All))
        {
            var attribute = NamedAttribute.All.FirstOrDefault(named => named.Name == field.Name);
            Func<string, object?> meaning = attribute is null ? Meaning : NamedAttribute.Meaning;
            Assert.NotNull(meaning(field.Header));
            Assert.All(field.OtherHeaders, header => Assert.Equal(meaning(field.Header), meaning(header)));
        }
    }

    private static IEnumerable<string> JsonNames<T>() =>
        typeof(T).GetProperties().Select(property => JsonNamingPolicy.CamelCase.ConvertName(property.Name)).Order();
}
