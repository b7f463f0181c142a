using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests;

/// <summary>Every table takes the forms that readings do. Flaws stand for them all.</summary>
public sealed class TableTests
{
    private const string Sizes = "id,diameter_mm,wall_mm,length_mm";

    [Theory]
    [InlineData($"{Sizes},depth_mm,date\nA,610,10,400,6.35,17 June 2024")]
    [InlineData($"{Sizes},depth_mm,date\nA,610,10,400,0.25 in,17/06/2024")]
    [InlineData($"{Sizes},Depth (%),Peak depth (%),date\nA,610,10,400,20,63.5%,45460")]
    [InlineData($"{Sizes},Remaining wall (mm),date\nA,610,10,400,3.65,2024-06-17")]
    [InlineData(
        "Flaw report,by,the,contractor,of,2024\nDate: 2024-06-17\nUnits: mm\nCML,OD,Wall,Length,Depth\nA,610,10,400,6.35"
    )]
    [InlineData("id;diameter;wall;length;depth;date\n;mm;mm;mm;in;\nA;610;10;400;0,25;17.06.2024")]
    public void A_flaw_is_read_in_any_form(string file)
    {
        var area = Assert.Single(new FlawsFile(Text(file), new TableOptions()).Rows).Area;

        Assert.Equal(
            ("A", 10, 6.35, new DateOnly(2024, 6, 17)),
            (area.Id, area.WallMm, Math.Round(area.DepthMm, 6), area.Measured)
        );
    }

    [Fact]
    public void Options_give_the_unit_the_order_of_dates_and_the_meaning_of_a_header()
    {
        var options = new TableOptions
        {
            Unit = LengthUnit.In,
            DateOrder = DateOrder.Mdy,
            Mapping = new Dictionary<string, string> { ["Tiefe"] = "depth" },
        };

        var area = Assert
            .Single(new FlawsFile(Text($"{Sizes},Tiefe,date\nA,610,10,400,0.25,03/06/2024"), options).Rows)
            .Area;

        Assert.Equal((6.35, new DateOnly(2024, 3, 6)), (area.DepthMm, area.Measured));
    }

    [Theory]
    [InlineData($"{Sizes},depth_mm,date\nA,610,10,400,2,03/06/2024", "--date-order")]
    [InlineData($"{Sizes},depth_mm,Deepest pit found\nA,610,10,400,2,6", "'Deepest pit found' is not understood")]
    [InlineData($"{Sizes},depth_mm,Cluster length (mm)\nA,610,10,400,2,600", "'Cluster length (mm)' is not understood")]
    [InlineData($"{Sizes},depth_mm,Remarks\nA,610,10,400,2,leaking", "'Remarks' is not understood")]
    [InlineData($"{Sizes},depth_mm,Void\nA,610,10,400,2,yes", "the row is void")]
    [InlineData($"{Sizes},depth_mm\nA,610,10,400,x1\nB,610,10,400,x2", "row 3")]
    public void A_doubt_is_refused_and_every_bad_row_is_named(string file, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<RefusedException>(() => new FlawsFile(Text(file), new TableOptions())).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("20,40,50,80", "26.7 48.3 60.3 88.9")]
    [InlineData("20NB,15,25", "26.7 21.3 33.4")]
    [InlineData("20,2,6", "508 60.3 168.3")]
    public void A_column_of_sizes_is_metric_or_inch_throughout(string sizes, string diameters)
    {
        var register = string.Join('\n', sizes.Split(',').Select(size => $"P{size},{size}").Prepend("component,size"));

        var components = StudyReader.Read(null, Text(register), Options).ThrowIfRefused().Components;

        Assert.Equal(
            diameters,
            string.Join(' ', components.Select(row => $"{PipeColumns.Complete(row).DiameterMm:0.#}"))
        );
    }

    [Fact]
    public void A_size_that_may_be_either_is_refused_among_both_kinds() =>
        Assert.Contains(
            "'20' may be either",
            StudyReader.Read(null, Text("component,size\nA,2\nB,150\nC,20"), Options).OnlyError().Cause,
            StringComparison.Ordinal
        );
}
