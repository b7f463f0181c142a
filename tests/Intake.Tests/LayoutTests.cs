using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests;

public class LayoutTests
{
    private static readonly string[] History = ["P-7 2009-06-03 8.636", "P-7 2015-04-21 8.382"];

    [Theory]
    [InlineData("component,date,thickness_mm\nP-7,2009-06-03,8.636\nP-7,2015-04-21,8.382")]
    [InlineData(
        "Unit 4, south;;\r\nBy A, B\r\n;;\r\nCML;Date;Thickness (mm)\r\nP-7;03.06.2009;8,636\r\n\r\nP-7;21.04.2015;8,382\r\n"
    )]
    [InlineData("\uFEFFTML ID,Inspection Date,Measured Thickness (in)\rP-7,6/3/2009,0.340\rP-7,4/21/2015,.33\r,,")]
    [InlineData("LOCATION\tDATE\tACTUAL [MILS]\nP-7\t39967\t340\nP-7\t42115.5\t330")]
    [InlineData("sep=|\ncml|date|ut reading\nP-7|3 June 2009|0.34\"\nP-7|Apr 21st, 2015|330 mils")]
    [InlineData("CML,03-Jun-2009,21-Apr-15\nP-7,0.340 in,0.330 in")]
    [InlineData("CML,Nominal (mm),Thickness 03/06/2009 (mm),Thickness 21/04/2015 (mm)\nP-7,8.84,8.636,8.382")]
    [InlineData("CML,Date,Thickness\n,,mm\nP-7,2009-06-03,8.636\nP-7,2015-04-21,8.382")]
    [InlineData("CML,Date,thickness_mm\n-,yyyy-mm-dd,mm\nP-7,2009-06-03,8.636\nP-7,2015-04-21,8.382")]
    [InlineData(
        ",,Previous,Measured\nCML,Date,Thickness (mm),Thickness (mm)\nP-7,2009-06-03,8.8,8.636\nP-7,2015-04-21,8.636,8.382"
    )]
    [InlineData("CML,Date,Thickness,Unit\nP-7,2009-06-03,0.34,in\nP-7,2015-04-21,8.382,mm")]
    [InlineData(
        "Units: in\nDate,2020-01-01\nCML,Date,Thickness\nP-7,2009-06-03,0.34\nCML,Date,Thickness\nP-7,2015-04-21,0.33\nTotal,,0.67"
    )]
    [InlineData(
        "component, date, thickness_mm\n\"P-7\", \"2009-06-03\", \"8,636\"\n\"P-7\", 2015-04-21T23:30:00-05:00, 8.382E+00"
    )]
    [InlineData(
        "CML,Date,Nominal thickness (mm),Previous thickness (mm),t-min (mm),Actual (mm)\nP-7,2009-06-03,8.84,8.8,5,8.636\nP-7,2015-04-21,8.84,8.636,5,8.382"
    )]
    [InlineData("CML,Date,0° (mm),90° (mm),Min (mm)\nP-7,2009-06-03,8.7,8.636,8.636\nP-7,2015-04-21,8.382,N/A,8.382")]
    [InlineData("CML,Date,Position,Reading (mm)\nP-7,2009-06-03,N,8.7\nP-7,2009-06-03,S,8.636\nP-7,2015-04-21,N,8.382")]
    [InlineData(",2009-06-03,,2015-04-21,\nCML,0° mm,90° mm,0° mm,90° mm\nP-7,8.7,8.636,8.382,8.4")]
    [InlineData(
        """{"readings":[{"component":"P-7","date":"2009-06-03","thicknessMm":8.636},{"date":"2015-04-21","thicknessMm":"8,382","component":"P-7"},]}"""
    )]
    [InlineData(
        "{\"CML\":\"P-7\",\"date\":\"2009-06-03\",\"thickness\":{\"in\":0.34}}\n{\"cml\":\"P-7\",\"date\":\"2015-04-21\",\"thickness\":{\"in\":0.33}}"
    )]
    public void Every_form_of_one_history_gives_the_same_readings_and_ids(string file)
    {
        var result = Read(file, register: TwoPipes);

        Assert.Equal(History, result.Lines());
        Assert.Equal(
            Read("cml,date,thickness_mm\nP-7,2009-06-03,8.636\nP-7,2015-04-21,8.382").Readings.Select(r => r.Id),
            result.Readings.Select(r => r.Id)
        );
        Assert.Equal(["P-7", "P-8"], result.Components.Select(component => component.Id));
    }

    [Theory]
    [InlineData("Nominal thickness (mm)")]
    [InlineData("Previous thickness (mm)")]
    [InlineData("Last reading (mm)")]
    [InlineData("t-min (mm)")]
    [InlineData("Design thickness (mm)")]
    [InlineData("Wall loss (mm)")]
    public void Another_kind_of_thickness_is_never_taken_for_a_reading(string header)
    {
        var result = Read($"CML,Date,{header}\nP-7,2009-06-03,8.6");

        Assert.Empty(result.Readings);
        Assert.Contains("--mapping", result.OnlyError().Remedy);
    }

    [Fact]
    public void Two_columns_with_an_equal_claim_are_refused() =>
        Assert.Contains(
            "'Actual (mm)', 'Measured (mm)'",
            Read("CML,Date,Actual (mm),Measured (mm)\nP-7,2009-06-03,8.6,8.5").OnlyError().Cause
        );

    [Fact]
    public void A_mapping_names_unknown_headers_and_can_join_columns_into_the_id()
    {
        var mapping = ColumnMapping.Parse(
            Text("""{"Linje": "component", "Punkt": "component", "Dag": "date", "Gods (mm)": "thickness"}""")
        );

        Assert.Equal(
            ["L1/1 2009-06-03 8.6"],
            Read("Linje;Punkt;Dag;Gods (mm)\nL1;1;2009-06-03;8,6", Options with { Mapping = mapping }).Lines()
        );
    }

    [Fact]
    public void One_number_on_two_lines_is_not_merged_into_one_wall()
    {
        Assert.Equal(3, Read("Line,CML,Date,Actual (mm)\nL1,1,2009-06-03,8.6\nL2,1,2009-06-03,4.1").OnlyError().Row);
        Assert.Equal(
            2,
            Read("Line,CML,Date,Actual (mm)\nL2,1,2009-06-03,4.1", register: "Line,CML\nL1,1").OnlyError().Row
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData("n/a")]
    [InlineData("''")]
    public void A_placeholder_is_not_a_component(string id) =>
        Assert.Equal(
            "The component is missing.",
            Read($"CML,Date,Actual (mm)\nP-7,2009-06-03,8.6\n{id},2015-06-03,8.1").OnlyError().Cause
        );

    [Fact]
    public void Separate_positions_become_components_with_their_locations_details()
    {
        var result = Read(
            "CML,Date,0°,90 deg\nP-7,2009-06-03,8.7,8.6",
            Options with
            {
                Unit = LengthUnit.Mm,
                Positions = PositionHandling.Separate,
            },
            TwoPipes
        );

        Assert.Equal(["P-7/0 2009-06-03 8.7", "P-7/90 2009-06-03 8.6"], result.Lines());
        Assert.Equal(["P-8", "P-7/0", "P-7/90"], result.Components.Select(component => component.Id));
        Assert.Equal((5.08, "90"), (result.Components[2].MinimumMm, result.Components[2].Attributes!["position"]));
    }

    [Theory]
    [InlineData("y\\x,0,5,10\n0,8.1,8.2,8.3\n5,8.4,-,7.9", "P-7/10/5")]
    [InlineData("0,0,5,10\n0,8.1,8.2,8.3\n5,8.4,-,7.9", "P-7/10/5")]
    [InlineData("Scan 12\n;A;B;C\n1;8,1;8,2;8,3\n2;8,4;0;7,9", "P-7/C/2")]
    [InlineData("8.1,8.2,8.3\n8.4,,7.9", "P-7/3/2")]
    [InlineData("x,y,thickness\n0,0,8.1\n5,0,8.2\n10,0,8.3\n0,5,8.4\n5,5,ERROR\n10,5,7.9", "P-7/10/5")]
    public void Each_cell_of_a_scan_is_a_component_with_coordinates(string file, string last)
    {
        var options = Options with { Unit = LengthUnit.Mm, SurveyDate = new(2020, 2, 3), Location = "P-7" };

        var result = Read(file, options, TwoPipes);

        Assert.Equal(
            [8.1, 8.2, 8.3, 8.4, 7.9],
            result.ThrowIfRefused().Readings.Select(reading => reading.ThicknessMm)
        );
        Assert.Equal((last, 1), (result.Readings[^1].Component, result.Counts.NoReading));
        Assert.Equal(last, $"P-7/{result.Components[^1].Attributes!["x"]}/{result.Components[^1].Attributes!["y"]}");
        Assert.Equal(
            ["P-7 2020-02-03 7.9"],
            Read(file, options with { Positions = PositionHandling.Thinnest }).Lines()
        );
        Assert.Contains("--survey-date", Read(file, options with { SurveyDate = null }).OnlyError().Remedy);
    }

    [Fact]
    public void A_partly_filled_work_list_gives_its_readings_and_leaves_the_register_alone()
    {
        var known = Read("cml,date,thickness_mm", register: TwoPipes)
            .Components.ToDictionary(component => component.Id);

        var result = Read(
            "component,circuit,due,reason,last_thickness_mm,minimum_mm,date,thickness_mm\nP-7,C-1,2030-01-01,risk,8.4,5.1,2024-05-01,8.2\nP-8,C-1,2031-01-01,class,9,5.1,,",
            Options with
            {
                Known = known,
            }
        );

        Assert.Equal(["P-7 2024-05-01 8.2"], result.Lines());
        Assert.Empty(result.Described);
        Assert.All(result.Components, component => Assert.Equal(5.08, component.MinimumMm));
    }
}
