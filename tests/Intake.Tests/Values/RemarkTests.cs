using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake.Tests.Values;

public sealed class RemarkTests
{
    [Theory]
    [InlineData("crack 150 mm long - reject")]
    [InlineData("CRACKED weld")]
    [InlineData("No leaks, but a crack at the toe")]
    [InlineData("no access; cracking seen from the ground")]
    [InlineData("crack not repaired")]
    [InlineData("possible SCC")]
    [InlineData("not free of cracks")]
    [InlineData("crack check: 2 found")]
    [InlineData("no further cracking")]
    [InlineData("no leaks, crack found")]
    [InlineData("linear indication at the seam")]
    [InlineData("checked for leaks - crack at the nozzle")]
    public void A_crack_is_a_finding(string remark) => Assert.Equal(FindingKinds.Crack, Remarks.FindingIn(remark));

    [Theory]
    [InlineData("leak at weld")]
    [InlineData("no access, leak at weld")]
    [InlineData("no cracks, leak at the flange")]
    [InlineData("no insulation and leaking")]
    [InlineData("under insulation leak at weld")]
    [InlineData("Removed lagging hole at weld")]
    [InlineData("insulation is dripping")]
    [InlineData("hole in cladding and pipe wall")]
    [InlineData("no cracks and leak at the flange")]
    [InlineData("cracked and weeping")]
    [InlineData("pinhole")]
    [InlineData("not leak-free")]
    [InlineData("no longer leak tight")]
    [InlineData("dripping")]
    [InlineData("split seam")]
    [InlineData("wall loss 100%")]
    [InlineData("through-wall")]
    [InlineData("leak test failed")]
    [InlineData("burst")]
    [InlineData("not tight: leaking")]
    public void A_leak_or_a_hole_is_a_finding(string remark) =>
        Assert.Equal(FindingKinds.Hole, Remarks.FindingIn(remark));

    [Theory]
    [InlineData("No cracks")]
    [InlineData("no cracks or leaks found")]
    [InlineData("no cracks, leaks or holes")]
    [InlineData("no sign of any surface cracking")]
    [InlineData("no pitting, cracks or leaks")]
    [InlineData("free from cracks")]
    [InlineData("crack-free")]
    [InlineData("cracks: none")]
    [InlineData("cracks not found")]
    [InlineData("no cracks/leaks")]
    [InlineData("leak test passed")]
    [InlineData("weep hole is clear")]
    [InlineData("paint cracked")]
    [InlineData("hole in the cladding")]
    [InlineData("checked for cracks - ok")]
    [InlineData("cat cracker feed")]
    [InlineData("whole wall is sound")]
    [InlineData("not leaking")]
    public void A_denial_or_another_subject_is_none(string remark) => Assert.Null(Remarks.FindingIn(remark));
}
