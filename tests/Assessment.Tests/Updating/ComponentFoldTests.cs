using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Tests.Updating;

public sealed class ComponentFoldTests
{
    private static readonly DateOnly Day = new(2020, 6, 1);
    private static readonly ComponentRegistered Registered = new(new ComponentDetails("P"), Circuit.Stamp);

    [Fact]
    public void A_withdrawn_id_is_free_again_and_the_other_readings_keep_their_order_and_status()
    {
        ComponentFact[] facts =
        [
            Registered,
            Measured("a", 9),
            Measured("b", 8),
            new ReadingExcluded("a", "slip", Circuit.Stamp),
            Measured("c", 7),
            new ReadingWithdrawn("a", "wrong file", Circuit.Stamp),
            new ReadingConfirmed("b", "true", Circuit.Stamp),
            new ReadingExcluded("c", "slip", Circuit.Stamp),
            Measured("a", 6),
            new ReadingCorrected(Read("b", 5), "misread", Circuit.Stamp),
            new ReadingCorrected(Read("c", 4), "misread", Circuit.Stamp),
            new ReadingExcluded("unknown", "slip", Circuit.Stamp),
        ];
        RecordedReading[] expected = [new(Read("b", 5)), new(Read("c", 4), ReadingStatus.Excluded), new(Read("a", 6))];

        var oneByOne = facts.Skip(1).Aggregate(ComponentHistory.From([Registered]), (state, fact) => state!.With(fact));

        Assert.Equal(expected, ComponentHistory.From(facts)!.Readings);
        Assert.Equal(expected, oneByOne!.Readings);
    }

    [Fact]
    public void A_closed_concern_stays_on_record_and_a_withdrawn_one_does_not()
    {
        var closed = new WallConcern("closed", "P", Day, "It says holed.");

        var history = ComponentHistory.From([
            Registered,
            new ConcernRaised(closed with { Id = "withdrawn" }, Circuit.Stamp),
            new ConcernRaised(closed, Circuit.Stamp),
            new ConcernClosed("withdrawn", "wrong file", Circuit.Stamp) { Withdrawn = true },
            new ConcernClosed("closed", "it is sound", Circuit.Stamp),
        ]);

        Assert.Equal([new RecordedConcern(closed, IsClosed: true)], history!.Concerns);
    }

    [Fact]
    public void A_component_that_is_registered_again_after_its_withdrawal_starts_empty()
    {
        var history = ComponentHistory.From([
            Registered,
            Measured("a", 9),
            new ConcernRaised(new WallConcern("hole", "P", Day, "It says holed."), Circuit.Stamp),
            new ComponentWithdrawn("wrong file", Circuit.Stamp),
            Registered,
        ]);

        Assert.Empty(history!.Readings);
        Assert.Empty(history.Concerns);
    }

    private static Reading Read(string id, double mm) => new(id, "P", Day, mm);

    private static WallMeasured Measured(string id, double mm) => new(Read(id, mm), Circuit.Stamp);
}
