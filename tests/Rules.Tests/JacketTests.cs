using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Rules.Tests;

public sealed class JacketTests : Specification
{
    private static readonly DescribeJacket North = new(
        "north",
        new JacketSettings(2000, 2.3),
        [new JacketMember("leg", MemberOrientation.Vertical, default, 25, 0.5, 0.5)],
        null,
        Erin
    );

    private static readonly Hurricane Storm = new("storm", Today.AddDays(-1), 0.7);

    [Fact]
    public void A_jacket_is_described_once_and_changed_only_with_a_reason()
    {
        var older = North with { Settings = new JacketSettings(1999, 2.3) };

        When(North).Then<JacketDescribed>();
        When(North).ThenNothing();
        Refuses(older, "The reason for changing jacket north");
        When(older with { Reason = "The drawing says so." }).Then<JacketDescribed>();
    }

    [Fact]
    public void A_record_is_stored_once_and_its_id_is_never_used_again()
    {
        var withdraw = new WithdrawJacketRecord("north", "storm", "Another platform.", Erin);
        Refuses(Add(Storm), "no jacket 'north'", RefusalKind.NotFound);
        Given(North);
        Refuses(withdraw, "has no record 'storm'", RefusalKind.NotFound);

        When(Add(Storm)).Then<HurricaneObserved>();
        When(Add(Storm)).ThenNothing();
        When(withdraw).Then<JacketRecordWithdrawn>();
        Refuses(Add(Storm), "one that was withdrawn", RefusalKind.Conflict);
    }

    [Fact]
    public void A_bad_record_is_refused_with_its_cause()
    {
        Given(North);

        Refuses(Add(Storm with { Factor = 70 }), "from 0.01 to 3");
        Refuses(Add(null!), "is null");
        Refuses(new AddJacketRecords("north", new() { Inspections = [new("i", Today, [])] }, Ian), "names no member");
        Refuses(new AddJacketRecords("north", new() { Inspections = [new("i", Today, ["X"])] }, Ian), "names member X");
    }

    private static AddJacketRecords Add(Hurricane hurricane) => new("north", new() { Hurricanes = [hurricane] }, Ian);
}
