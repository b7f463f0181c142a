using System.Text;
using RbiPlatform.Contracts;
using RbiPlatform.Intake.Jackets;

namespace RbiPlatform.Intake.Tests.Jackets;

public class FilledWorkListTests
{
    [Fact]
    public void Each_dated_row_is_an_inspection_with_a_finding_where_there_is_one()
    {
        var records = Read(
            "member,date,damage_percent,coating,corrosion_in\na,2026-05-01,,intact,\nb,2026-05-02,25,,0.1\nc,,,,"
        ).Records;

        Assert.Equal(
            [("a", true), ("b", false)],
            records.Inspections.Select(one => (one.Members.Single(), one.CoatingIntact))
        );
        var finding = Assert.Single(records.Findings);
        Assert.Equal(("b", 0.25, 2.54), (finding.Member, finding.Damage, finding.CorrosionMm));
    }

    [Theory]
    [InlineData("member,date,Damage (%)\na,2026-05-21,50")]
    [InlineData("member,date,Damage\na,2026-05-21,50%")]
    [InlineData("member,date,damage_percent,corrosion_mm\n,,%,mm\na,2026-05-21,50,1")]
    [InlineData("Member;Inspection date;Function lost\na;21.05.2026;50")]
    [InlineData("Date: 2026-05-21\n\nmember,date,damage_percent,note\na,,50,Cracked at the node\nb,,,")]
    public void Damage_is_read_however_it_is_written(string text)
    {
        var list = Read(text);

        var finding = Assert.Single(list.Records.Findings);
        Assert.Equal((0.5, new DateOnly(2026, 5, 21)), (finding.Damage, finding.Date));
        Assert.Single(list.Records.Inspections);
        Assert.Empty(list.Warnings);
    }

    [Theory]
    [InlineData("member,date,damage\na,2026-05-01,0.5", "row 2: A damage of '0.5'")]
    [InlineData("member,date,damage\na,2026-05-01,1", "row 2: A damage of '1'")]
    [InlineData("member,date,damage\na,2026-05-01,no access", "row 2: A damage of 'no access'")]
    [InlineData("member,date,note\na,2026-05-01,Member severed", "row 2: There is a note, but no damage")]
    [InlineData("member,date,damage,note\na,2026-05-01,0,Crack at the node", "row 2: 'Crack at the node' reports")]
    [InlineData("member,date,Diver's remarks\na,2026-05-01,Crack at the node", "row 2: The column 'Diver's remarks'")]
    [InlineData("member,date,Bow\na,2026-05-01,\nb,2026-05-01,75", "row 3: The column 'Bow'")]
    [InlineData("member,date,coating\na,2026-05-01,\nb,,intact", "row 3: The row is filled in")]
    [InlineData("member,date,damage\na,2026-05-01,50\na,2026-05-01,0", "row 3: Member 'a' is listed twice")]
    public void What_could_hide_damage_is_refused_with_its_row(string text, string cause)
    {
        var refusal = Assert.Throws<RefusedException>(() => Read(text));

        Assert.Contains(cause, refusal.Message, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void Options_say_what_the_file_cannot()
    {
        var options = new TableOptions
        {
            Unit = LengthUnit.In,
            DateOrder = DateOrder.Mdy,
            Mapping = new Dictionary<string, string> { ["Rust"] = "corrosion", ["Dive"] = ColumnMapping.NotReading },
        };

        var finding = Assert.Single(Read("member,date,Rust,Dive\na,05/01/2026,0.1,17", options).Records.Findings);

        Assert.Equal((new DateOnly(2026, 5, 1), 2.54), (finding.Date, finding.CorrosionMm));
    }

    private static FilledWorkList Read(string text, TableOptions? options = null) =>
        new(new SourceFile("list.csv", Encoding.UTF8.GetBytes(text)), options);
}
