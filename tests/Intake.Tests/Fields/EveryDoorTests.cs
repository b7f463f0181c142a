using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake.Tests.Fields;

/// <summary>Every declared field has a value here, so a conversion that misses one fails.</summary>
public sealed class EveryDoorTests
{
    private static readonly Reading Bare = new("r-1", "P-7", new DateOnly(2024, 3, 15), 7.4);
    private static readonly Reading Detailed = Samples.Filled(ReadingColumns.Details, Bare);

    private static readonly Reading Whole = Detailed with
    {
        Positions = new Dictionary<string, double> { ["Top"] = 8.1, ["Bottom"] = 7.4 },
        Flaw = new Flaw(9, 1.6),
    };

    private static readonly ComponentDetails Row = Samples.Filled(
        RegisterColumns.Properties,
        new ComponentDetails("P-7")
    );

    [Fact]
    public void A_file_of_readings_gives_every_detail()
    {
        var file = Samples.Csv("id,component,date,thickness_mm", "r-1,P-7,2024-03-15,7.4", ReadingColumns.Details);

        Assert.Equal([Detailed], Given.Read(file).ThrowIfRefused().Readings);
    }

    [Fact]
    public void A_listing_gives_every_detail()
    {
        var file = Samples.Csv(
            "feature id,date,distance_m,wall_mm,depth_percent",
            "F-1,2024-03-15,12.5,10,26",
            ReadingColumns.Details
        );

        var reading = Assert.Single(Given.Read(file).ThrowIfRefused().Readings);

        Assert.Equal(Detailed, reading with { Id = "r-1", Component = "P-7", Flaw = null });
    }

    [Fact]
    public void A_posted_reading_and_its_draft_in_quarantine_keep_every_detail()
    {
        var sent = Sent(Whole);
        var stored = Copy<ReadingDraft>(sent.Draft);

        Assert.Null(sent.Problem);
        Assert.Equal(Whole, stored.ToReading(new DerivedIds()));
    }

    [Fact]
    public void Mending_keeps_what_it_does_not_give_and_takes_what_it_does()
    {
        var other = Samples.Filled(ReadingColumns.Details, Whole, variant: 1);
        var sent = Sent(Whole).Draft;

        Assert.Equal(sent, sent.MendedBy(new ReadingDraft()));
        Assert.Equal(other, sent.MendedBy(Sent(other).Draft).ToReading(new DerivedIds()));
    }

    [Fact]
    public void A_rounds_entry_keeps_all_of_a_reading()
    {
        var draft = Copy<FieldEntry>(Whole).ToDraft("someone else");

        Assert.Equal(Whole, draft.ToReading(new DerivedIds()));
        Assert.Equal(Copy<FieldEntry>(Whole), Whole.ToEntry());
    }

    [Fact]
    public void A_revised_entry_changes_every_field()
    {
        var other = Samples.Filled(ReadingColumns.Details, Whole, variant: 1) with
        {
            Date = Whole.Date.AddDays(1),
            ThicknessMm = 7,
            Positions = null,
        };

        Assert.Equal(other, Whole.RevisedBy(Copy<FieldEntry>(other)));
    }

    [Fact]
    public void A_correction_changes_its_own_field_and_is_checked()
    {
        var none = new ComponentChange("P-7", ChangeKind.Correct, "misread");
        foreach (var field in ReadingColumns.Details.Where(field => field.Correction is not null))
        {
            var value = Samples.Of(field, variant: 1);
            Assert.Equal(field.Set(Whole, value), field.Correction!.Set(none, value).CorrectDetails(Whole));
            Assert.Equal(
                Samples.Of(field),
                Tables.Read(Given.Text(Samples.Csv("component", "P-7", [field]))).Rows[0].Value(field)
            );
            if (field.Bounds is { } bounds)
            {
                Assert.NotNull(
                    ReadingRules.CheckChange(field.Correction.Set(none, bounds.Most + 1), new ComponentDetails("A"))
                );
            }
        }
    }

    [Fact]
    public void Readings_that_differ_in_any_detail_are_not_equal()
    {
        Assert.Equal(Whole, Copy<Reading>(Whole));
        Assert.NotEqual(
            Whole,
            Whole with
            {
                Positions = new Dictionary<string, double> { ["Top"] = 8, ["Bottom"] = 7.4 },
            }
        );
        Assert.All(ReadingColumns.Details, field => Assert.NotEqual(Whole, field.Set(Whole, Samples.Of(field, 1))));
    }

    [Fact]
    public void A_reading_is_stored_in_the_released_order()
    {
        var released = new Reading("r", "P", Bare.Date, 7)
        {
            SdMm = 0.1,
            Method = "UT",
            Inspector = "I",
            Note = "N",
            Positions = new Dictionary<string, double> { ["T"] = 7 },
            TemperatureC = 90,
            TemperatureCorrected = true,
            Flaw = new Flaw(9, 2),
        };
        const string Json =
            """{"id":"r","component":"P","date":"2024-03-15","thicknessMm":7,"sdMm":0.1,"method":"UT","inspector":"I","note":"N","positions":{"T":7},"temperatureC":90,"temperatureCorrected":true,"flaw":{"wallMm":9,"depthMm":2}}""";

        // A quarantine entry's id is a hash of these bytes.
        Assert.Equal(Json, JsonSerializer.Serialize(Sent(released).Draft, ProductJson.Stored));
        Assert.Equal(Json, JsonSerializer.Serialize(released, ProductJson.Stored));
        Assert.Equal(Json, System.Text.Encoding.UTF8.GetString(StoredJson.Write(released)));
    }

    [Fact]
    public void A_register_gives_every_column_on_its_own_and_beside_readings()
    {
        var register = Samples.Csv("component", "P-7", RegisterColumns.Properties);
        var beside = Samples.Csv("component,date,thickness_mm", "P-7,2024-03-15,1", RegisterColumns.Properties);

        Assert.Equal(
            [Row],
            Given.Read("component,date,thickness_mm\nP-7,2024-03-15,1", register: register).ThrowIfRefused().Components
        );
        Assert.Equal([Row], Given.Read(beside).ThrowIfRefused().Components);
    }

    [Fact]
    public void Rows_of_the_register_are_merged_and_compared_in_every_column()
    {
        var empty = new ComponentDetails("P-7");
        var other = Samples.Filled(RegisterColumns.Properties, empty, variant: 1);

        Assert.Equal(Row, Copy<ComponentDetails>(Row));
        Assert.Equal(Row, RegisterRows.Overlay(Row, empty));
        Assert.Equal(other, RegisterRows.Overlay(Row, other));
        Assert.Equal(RegisterColumns.Properties.Select(field => field.Name), RegisterRows.Differences(Row, other));
    }

    [Fact]
    public void The_rules_refuse_any_number_beyond_its_bounds()
    {
        Assert.Null(RegisterRules.Check(Row));
        Assert.Null(ReadingRules.Check(Whole, null, Whole.Date));
        Assert.All(RegisterColumns.Properties.Where(field => field.Bounds is not null), field =>
            Assert.NotNull(RegisterRules.Check(field.Set(Row, double.NaN)))
        );
        Assert.All(ReadingColumns.Details.Where(field => field.Bounds is not null), field =>
            Assert.NotNull(ReadingRules.Check(field.Set(Whole, double.NaN), null, Whole.Date))
        );
    }

    private static SentReading Sent(Reading reading) =>
        Assert.Single(SentReadings.Parse(JsonSerializer.SerializeToUtf8Bytes(reading, ProductJson.Results)));

    /// <summary>By way of its stored JSON.</summary>
    private static T Copy<T>(object value) =>
        JsonSerializer.Deserialize<T>(StoredJson.Write(value), ProductJson.Stored)!;
}
