using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts.Jackets;
using static RbiPlatform.Contracts.Jackets.MemberOrientation;

namespace RbiPlatform.Assessment.Tests.Jackets;

/// <summary>One member of each kind from the case study of Montes-Iturrizaga et al. (2009), table 1.</summary>
internal static class PaperJacket
{
    public static readonly JacketMember Brace = Member("114-115", Horizontal, MemberZone.Splash, 12.7, 0.9, 1);
    public static readonly JacketMember DiagonalBrace = Member("114-213", Diagonal, MemberZone.Splash, 15.875, 0.9, 5);
    public static readonly JacketMember Leg = Member("101-201", Vertical, MemberZone.Splash, 31.75, 0.01, 7);
    public static readonly JacketMember DeepBrace = Member("212-213", Horizontal, MemberZone.Underwater, 12.7, 0.9, 50);
    public static readonly JacketMember DeepDiagonal = Member(
        "215-314",
        Diagonal,
        MemberZone.Underwater,
        15.875,
        0.9,
        49
    );
    public static readonly JacketMember DeepLeg = Member("201-301", Vertical, MemberZone.Underwater, 31.75, 0.01, 9);

    public static readonly JacketSettings Case1 = new(1978, 2.3)
    {
        FromYear = 2005,
        ToYear = 2024,
        MemberLimit = 6.15e-7,
        HurricaneFactor = 0.6,
    };

    public static readonly JacketSettings Mechanical = Case1 with
    {
        Exposures = [Exposure.DroppedObjects, Exposure.ShipImpacts],
    };

    public static MemberPlan Plan(
        JacketMember member,
        JacketSettings settings,
        JacketRecords? records = null,
        int year = 2005
    ) => JacketPlanner.Plan(new("paper", settings, [member], records ?? new()), new(year, 12, 31)).Members[0];

    private static JacketMember Member(
        string id,
        MemberOrientation orientation,
        MemberZone zone,
        double mm,
        double rif,
        double loadRatio
    ) =>
        new(id, orientation, zone, mm, rif, loadRatio)
        {
            LastInspection = 2003,
            LastCoating = 1997,
            MarineGrowthMm = zone == MemberZone.Underwater ? 50 : 0,
        };
}
