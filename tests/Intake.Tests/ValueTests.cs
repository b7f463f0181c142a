using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests;

public class ValueTests
{
    private const string Header = "component;date;thickness_mm\n";

    [Theory]
    [InlineData("2015-04-21")]
    [InlineData("2015/4/21")]
    [InlineData("20150421")]
    [InlineData("21.4.15")]
    [InlineData("4/21/2015 3:05 PM")]
    [InlineData("21-APR-2015")]
    [InlineData("21Apr15")]
    [InlineData("Tuesday, April 21, 2015")]
    [InlineData("21. April 2015")]
    [InlineData("21 avr. 2015")]
    [InlineData("21 de abril de 2015")]
    [InlineData("2015年4月21日")]
    [InlineData("２０１５-０４-２１")]
    [InlineData("2015-04-21 23:59:59.999+0530")]
    [InlineData("42115")]
    public void A_date_is_read_in_any_usual_spelling(string date) =>
        Assert.Equal(["P-7 2015-04-21 8.3"], Read($"{Header}P-7;{date};8.3").Lines());

    [Theory]
    [InlineData("2015-02-30", "is not a date")]
    [InlineData("215", "is not a date")]
    [InlineData("Spring 2015", "is not a date")]
    [InlineData("", "has no date")]
    [InlineData("2025-06-02", "in the future")]
    [InlineData("1/1/28", "in the future")]
    [InlineData("2004-12-31", "before 'P-7' was installed")]
    public void A_bad_date_is_refused_with_its_row(string date, string cause)
    {
        var result = Read($"{Header}P-8;2015-04-21;9\n\nP-7;{date};8.3", register: TwoPipes);

        Assert.Equal((4, Severity.Error), (result.OnlyError().Row, result.OnlyError().Severity));
        Assert.Contains(cause, result.OnlyError().Cause);
        Assert.Equal("P-8", Assert.Single(result.ThrowIfRefused(keepGoodRows: true).Readings).Component);
    }

    [Fact]
    public void One_late_date_settles_the_order_of_all()
    {
        Assert.Equal("P-7 2009-03-06 8.6", Read($"{Header}P-7;03/06/2009;8.6\nP-7;04/21/2015;8.3").Lines()[0]);
        Assert.Equal("P-7 2009-06-03 8.6", Read($"{Header}P-7;03/06/2009;8.6\nP-7;21/04/2015;8.3").Lines()[0]);
    }

    [Theory]
    [InlineData("P-7;03/06/2009;7.1\nP-7;09/11/2021;6.1")]
    [InlineData("P-7;21/04/2009;7.1\nP-7;04/21/2021;6.1")]
    public void An_order_that_is_open_or_contradicted_refuses_the_whole_file(string rows)
    {
        var result = Read(Header + rows);

        Assert.True(result.IsRefused(keepGoodRows: true));
        Assert.Contains("--date-order", result.OnlyError().Remedy);
    }

    [Fact]
    public void The_date_order_option_settles_it() =>
        Assert.Equal(
            ["P-7 2009-03-06 7.1"],
            Read($"{Header}P-7;03/06/2009;7.1", Options with { DateOrder = DateOrder.Mdy }).Lines()
        );

    [Fact]
    public void A_thickness_without_a_unit_needs_the_option()
    {
        const string File = "component,date,thickness\nP-7,2009-06-03,0.340";

        Assert.Contains("--unit", Read(File, register: TwoPipes).OnlyError().Remedy);
        Assert.Equal(["P-7 2009-06-03 8.636"], Read(File, Options with { Unit = LengthUnit.In }, TwoPipes).Lines());
    }

    [Theory]
    [InlineData("thickness_mm", "0.34", TwoPipes)]
    [InlineData("thickness_mm", "340", TwoPipes)]
    [InlineData("thickness_mm", "86", TwoPipes)]
    [InlineData("thickness_in", "8.6", TwoPipes)]
    [InlineData("thickness_mm", "8.6 in", TwoPipes)]
    [InlineData("thickness_mil", "8.6", TwoPipes)]
    [InlineData("thickness_mm", "0.34", null)]
    [InlineData("thickness_in", "8.6", null)]
    public void A_value_that_looks_like_another_unit_is_refused(string header, string value, string? register) =>
        Assert.Contains(
            "wrong unit",
            Read($"component,date,{header}\nP-7,2009-06-03,{value}", register: register).OnlyError().Cause
        );

    [Fact]
    public void A_nearly_perforated_wall_is_taken_when_its_cell_repeats_the_unit() =>
        Assert.Equal(["P-7 2009-06-03 0.34"], Read($"{Header}P-7;2009-06-03;0.34 mm", register: TwoPipes).Lines());

    [Fact]
    public void Marks_for_no_reading_are_counted_and_need_no_date()
    {
        string[] marks = ["N/A", "-", "ERROR", "0", "0,000", "", "#DIV/0!", "n.a.", "–", "No access"];

        var result = Read(Header + string.Join('\n', marks.Select(mark => $"P-7;;{mark}")));

        Assert.Empty(result.Lines());
        Assert.Equal(marks.Length, result.Counts.NoReading);
    }

    [Theory]
    [InlineData("<2")]
    [InlineData("-8.3")]
    [InlineData("8.3.1")]
    [InlineData("8.3 kg")]
    [InlineData("1e999")]
    [InlineData("8.3;4")]
    public void Anything_else_in_a_thickness_cell_is_an_error(string value) =>
        Assert.Equal(2, Read($"{Header}P-7;2009-06-03;{value}").OnlyError().Row);

    [Fact]
    public void Equal_repeats_are_all_kept_under_ids_that_never_change() =>
        Assert.Equal(
            ["d765fed266d71cd8d63a", "d765fed266d71cd8d63a-2"],
            Read($"{Header}P-7;2009-06-03;8.636\nP-7;2009-06-03;8.636").Readings.Select(reading => reading.Id)
        );

    [Fact]
    public void A_given_id_counts_once_and_conflicts_if_its_content_differs()
    {
        var result = Read(
            "id,component,date,thickness_mm\na,P-7,2009-06-03,8.6\na,P-7,2009-06-03,8.6\na,P-7,2009-06-03,8.5"
        );

        Assert.Equal((1, 1, 4), (result.Counts.Readings, result.Counts.Repeats, result.OnlyError().Row));
    }
}
