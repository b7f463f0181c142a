using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;
using static RbiPlatform.Assessment.Tests.Jackets.PaperJacket;

namespace RbiPlatform.Assessment.Tests.Jackets;

public class JacketDecisionsTests
{
    private static readonly DateOnly Today = new(2005, 11, 1);
    private static readonly Stamp Stamp = new(default, "test");
    private static readonly JacketHistory Jacket = new(
        "A",
        Case1,
        [Leg, Brace],
        new() { Inspections = [new("dive", Today, [Leg.Id])] }
    );

    [Fact]
    public void What_is_sent_again_is_stored_once()
    {
        Assert.False(IsNew(new MembersInspected("A", new("dive", Today, [Leg.Id]), Stamp)));
        Assert.False(IsNew(new JacketDescribed("A", Case1 with { }, [Leg, Brace], null, Stamp)));
        Assert.True(IsNew(new MembersInspected("A", new("second dive", Today, [Leg.Id]), Stamp)));
    }

    [Fact]
    public void Each_refusal_names_its_cause()
    {
        (JacketFact Fact, string Cause)[] refused =
        [
            (new HurricaneObserved("A", new("dive", Today, 0.8), Stamp), "belongs to another record"),
            (new HurricaneObserved("A", new("storm", Today, 80), Stamp), "load over the design load is 80"),
            (new HurricaneObserved("A", new("storm", Today.AddDays(1), 0.8), Stamp), "to today"),
            (new MemberFindingRecorded("A", new("dent", Today, "101-999") { Damage = 1 }, Stamp), "member 101-999"),
            (new MemberFindingRecorded("A", new("dent", Today, Leg.Id) { Damage = 0.3 }, Stamp), "0.25"),
            (new MemberFindingRecorded("A", new("pit", Today, Brace.Id) { CorrosionMm = 13 }, Stamp), "from 0 to 12.7"),
            (
                new MemberFindingRecorded(
                    "A",
                    new("rust", new(1998, 1, 1), Brace.Id) { Coating = CoatingCondition.Indication },
                    Stamp
                ),
                "impossible"
            ),
            (new JacketDescribed("A", Case1, [Leg], null, Stamp), "reason"),
            (new JacketDescribed("A", Case1, [Brace], "The leg is gone", Stamp), "names member 101-201"),
            (new JacketRecordWithdrawn("A", "nothing", "A mistake", Stamp), "no record 'nothing'"),
        ];

        Assert.All(refused, item =>
            Assert.Contains(item.Cause, Assert.Throws<RefusedException>(() => IsNew(item.Fact)).Message)
        );
    }

    [Fact]
    public void Settings_that_are_written_out_read_back_the_same() =>
        Assert.False(
            IsNew(
                new JacketDescribed(
                    "A",
                    JacketSettingsFile.Parse(JacketSettingsFile.Write(Case1), "file"),
                    [Leg, Brace],
                    null,
                    Stamp
                )
            )
        );

    [Theory]
    [InlineData("""{"jacket": {"rsr": 2}}""", "'jacket' needs 'installed'")]
    [InlineData(
        """{"jacket": {"rsr": 2, "installed": 1978, "corrosion": {"rate": 1}}}""",
        "'jacket.corrosion.rate' is unknown"
    )]
    [InlineData("""{"jacket": {"rsr": 2, "rsr": 3, "installed": 1978}}""", "'jacket.rsr' is given twice")]
    [InlineData(
        """{"jacket": {"rsr": 2, "installed": 1978, "exposures": ["fatigue"]}}""",
        "'jacket.exposures[0]' has a value"
    )]
    [InlineData("""{"jacket": {"rsr": 2,""", "not valid JSON")]
    public void A_bad_settings_file_is_refused_by_key(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedException>(() => JacketSettingsFile.Parse(json, "file")).Message);

    private static bool IsNew(JacketFact fact) => JacketDecisions.New(Jacket, [fact], Today).Count > 0;
}
