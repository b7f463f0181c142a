using System.Text;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Intake.Jackets;

namespace RbiPlatform.Intake.Tests.Jackets;

public class MembersFileTests
{
    private const string Header = "member,orientation,zone,thickness_mm,rif,load_ratio,last_inspection\n";

    [Fact]
    public void Members_are_read_as_people_write_them_and_a_misspelt_column_is_named()
    {
        var file = Read(
            "Member;Orientation;Zone;Thickness (mm);RIF;Load ratio;Last inspection;corosion_mm\n101-201;Vertical;Under water;31,75;0,01;7;2003-07-03;4\n"
        );

        Assert.Equal(
            new("101-201", MemberOrientation.Vertical, MemberZone.Underwater, 31.75, 0.01, 7) { LastInspection = 2003 },
            Assert.Single(file.Members)
        );
        Assert.Contains("'corosion_mm' is not used", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData(Header + "a,sideways,splash,12,0.9,1,2003", "row 2: 'sideways' under orientation")]
    [InlineData(Header + "a,vertical,splash,12,,1,2003", "row 2: There is nothing under rif")]
    [InlineData(Header + "a,vertical,splash,12,0.9,1,last July", "row 2: 'last July' under last_inspection")]
    [InlineData("member,orientation,zone,thickness_mm\na,vertical,splash,12", "no column rif, load_ratio")]
    public void A_bad_file_is_refused_by_row_and_column(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedException>(() => Read(text)).Message);

    [Fact]
    public void A_member_named_like_a_formula_stays_text_in_the_work_list()
    {
        MemberPlan member = new(
            "=1+1",
            default,
            default,
            [new(2005, AcceptanceCriterion.Local, Exposure.ShipImpacts, false)],
            [new(2005, 0, 0, 0, 0, [], 0.02, 1e-7)]
        );
        using var stream = new MemoryStream();

        JacketWorkList.Write(stream, new("A", default, 0, 0, 0, [], [member], [], []), Unit.Mm);

        Assert.Contains(
            "2005,\"'=1+1\",inspect,local,ship impacts,0.02,1E-07,atmospheric,horizontal,,,,,,",
            Encoding.UTF8.GetString(stream.ToArray())
        );
    }

    [Fact]
    public void A_crack_in_a_members_note_is_refused()
    {
        const string Members =
            "member,orientation,zone,thickness_mm,rif,load_ratio,note\n"
            + "a,vertical,splash,20,0.5,5,No cracks\nb,vertical,splash,20,0.5,5,Crack at the node";

        var refusal = Assert.Throws<RefusedException>(() => Read(Members));

        Assert.StartsWith("members.csv, row 3: 'Crack at the node' reports", refusal.Message, StringComparison.Ordinal);
    }

    private static MembersFile Read(string text) => MembersFile.Read(new("members.csv", Encoding.UTF8.GetBytes(text)));
}
