using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Rules.Tests;

public sealed class FieldEntryTests : Specification
{
    private static readonly FieldEntry First = new("e", "A", Today) { ThicknessMm = 6.8 };
    private static readonly FieldEntry Corrected = First with { Revision = 1, ThicknessMm = 6.7 };

    public FieldEntryTests() => GivenWall();

    [Fact]
    public void An_entry_and_its_revision_take_effect_once_however_often_they_come()
    {
        var receipt = When(Round(First, Corrected, First, Corrected))
            .Then(typeof(WallMeasured), typeof(FieldNoteRecorded), typeof(ReadingCorrected));

        Assert.All(receipt.Outcomes, outcome => Assert.Equal(FieldEntryOutcome.Sent, outcome.State));
        When(Round(Corrected, First)).ThenNothing();
        Assert.Equal([8.4, 7.2, 6.7], Walls());
    }

    [Fact]
    public void A_revision_that_overtakes_its_first_entry_stands()
    {
        When(Round(Corrected, First)).Then(typeof(FieldNoteRecorded), typeof(WallMeasured));

        Assert.Equal([8.4, 7.2, 6.7], Walls());
    }

    [Fact]
    public void A_refused_entry_records_nothing_and_holds_up_no_other()
    {
        Given(new RecordFieldEntries([First], "someone else"));
        var old = new FieldEntry("old", "A", Today.AddDays(-8)) { ThicknessMm = 6.9 };
        var note = new FieldEntry("note", "A", Today) { Note = "Wet." };

        var receipt = When(
                Round(
                    Corrected,
                    old,
                    old with
                    {
                        Revision = 1,
                        Struck = true,
                    },
                    note with
                    {
                        Component = "B",
                    },
                    note with
                    {
                        Photo = "missing",
                    },
                    note with
                    {
                        Id = "n\0",
                    },
                    note
                )
            )
            .Then(typeof(WallMeasured), typeof(FieldNoteRecorded));

        string?[] causes =
        [
            "Someone else",
            null,
            "more than 7 days old",
            "no component 'B'",
            "photo has not arrived",
            "The entry's id",
            null,
        ];
        Assert.All(receipt.Outcomes.Zip(causes), pair =>
        {
            Assert.Equal(pair.Second is null ? FieldEntryOutcome.Sent : FieldEntryOutcome.Refused, pair.First.State);
            Assert.Contains(pair.Second ?? "", pair.First.Cause ?? "", StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_reading_in_the_wrong_unit_waits_until_its_inspector_corrects_it_and_stays_a_finding()
    {
        var inches = First with { ThicknessMm = 0.27 };

        var receipt = When(Round(inches, Corrected, inches))
            .Then(
                typeof(ReadingQuarantined),
                typeof(ConcernRaised),
                typeof(FieldNoteRecorded),
                typeof(QuarantineDiscarded),
                typeof(ConcernClosed),
                typeof(ConcernRaised),
                typeof(WallMeasured)
            );

        Assert.Equal(["quarantined", "sent", "sent"], receipt.Outcomes.Select(outcome => outcome.State));
    }

    [Fact]
    public void A_struck_reading_is_excluded()
    {
        Given(Round(First));

        When(Round(First with { Revision = 1, Struck = true }))
            .Then(typeof(FieldNoteRecorded), typeof(ReadingExcluded));

        Assert.Equal(ReadingStatus.Excluded, Wall().Readings[^1].Status);
    }

    [Fact]
    public void A_batch_records_what_its_entries_would_one_by_one()
    {
        var random = new Random(3);
        double?[] walls = [6.8, 6.7, 0.27, 0.05, null];
        FieldEntry[] entries =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(_ => new FieldEntry($"e{random.Next(40)}", random.Next(8) == 0 ? "B" : "A", Today)
                {
                    Revision = random.Next(3),
                    ThicknessMm = walls[random.Next(walls.Length)],
                    Struck = random.Next(6) == 0,
                    Note = "Seen.",
                }),
        ];

        var together = Plant.Try(Round(entries));
        var apart = entries.Select(entry => Plant.Send(Round(entry))).ToList();

        Assert.Equal(apart.SelectMany(sent => sent.Answer.Outcomes), together.Answer(0).Outcomes);
        Assert.Equal(
            apart.SelectMany(sent => sent.Facts).Select(one => one.Fact with { Recorded = null! }),
            together.Facts.Select(one => one.Fact with { Recorded = null! })
        );
    }

    [Fact]
    public void A_request_holds_from_1_to_200_entries()
    {
        Refuses(Round(), "from 1 to 200");
        Refuses(Round([.. Enumerable.Repeat(First, 201)]), "from 1 to 200");
    }

    private static RecordFieldEntries Round(params FieldEntry[] entries) => new(entries, Ian);
}
