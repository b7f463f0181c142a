using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.History;

namespace RbiPlatform.Rules.Tests;

/// <summary>An entry is stored whole, and its device is told what has become of it.</summary>
public sealed class EntryStandingTests : Specification
{
    private static readonly FieldEntry First = new("e", "A", Today) { ThicknessMm = 6.8, Inspector = Ian };
    private static readonly FieldEntry Thin = First with { ThicknessMm = 0.3 };
    private static readonly FieldEntry Note = new("e", "A", Today) { Note = "Wet.", Inspector = Ian };

    public EntryStandingTests() => GivenWall();

    private string Waiting => Plant.History.Waiting.Single().Entry;

    private List<WallConcern> Findings => Concerns.OpenOn(Today, Wall());

    [Fact]
    public void A_correction_changes_every_field()
    {
        Send(First with { TemperatureC = 25 });
        var corrected = new FieldEntry("e", "A", Today.AddDays(-1))
        {
            Revision = 1,
            ThicknessMm = 6.9,
            Positions = new Dictionary<string, double> { ["N"] = 6.9, ["S"] = 7 },
            TemperatureC = 250,
            TemperatureCorrected = true,
            Inspector = "Ines",
            Note = "Hot.",
            SdMm = 0.3,
            Method = "RT",
        };

        Assert.Equal(corrected, Send(corrected).Standing!.Entry);
        var stored = Wall().Readings.Single(one => one.Reading.Id == "e").Reading;
        Assert.Equal(new Reading("e", "A", corrected.Date, 6.9, corrected), stored);
    }

    [Fact]
    public void A_note_keeps_its_inspector_and_temperature_and_positions_alone_are_a_reading()
    {
        var missed = Note with { NoAccess = "Too hot", TemperatureC = 420, Inspector = "Ines" };
        var positions = new Dictionary<string, double> { ["N"] = 6.9, ["S"] = 6.6 };

        Assert.Equal(missed, Send(missed).Standing!.Entry);
        Send(Note with { Id = "other", Positions = positions });
        Assert.Equal([8.4, 7.2, 6.6], Walls());
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(6.8, false)]
    [InlineData(6.8, true)]
    [InlineData(500.0, false)]
    public void A_leak_in_a_note_is_a_finding_whatever_becomes_of_the_value(double? mm, bool isStruck)
    {
        Send(First with { ThicknessMm = mm, Struck = isStruck, Note = "leak at weld" });

        Assert.Single(Findings);
    }

    [Fact]
    public void A_correction_to_a_very_thin_value_counts()
    {
        Send(First);

        Assert.Equal(FieldEntryOutcome.Sent, Send(Thin with { Revision = 1 }).State);
        Assert.Equal([8.4, 7.2, 0.3], Walls());
    }

    [Fact]
    public void An_earlier_date_does_not_give_a_finding_to_a_replaced_wall()
    {
        Given(new RecordChanges([new("A", ChangeKind.Replace, "New spool.") { Date = Today.AddDays(-3) }], Erin));
        Send(First with { ThicknessMm = 3 });

        Send(First with { Revision = 1, ThicknessMm = 3, Date = Today.AddDays(-5) });

        Assert.Single(Findings);
    }

    [Fact]
    public void A_struck_reading_that_is_entered_again_counts_again()
    {
        Send(First);
        Assert.Equal(EntryStanding.Struck, Send(First with { Revision = 1, Struck = true }).Standing!.State);

        Assert.Equal(EntryStanding.Sent, Send(First with { Revision = 2 }).Standing!.State);
        Assert.Equal(ReadingStatus.Recorded, Wall().Readings[^1].Status);
    }

    [Fact]
    public void A_doubtful_value_that_its_inspector_comes_back_to_waits_again()
    {
        Send(Thin);
        Send(Thin with { Revision = 1, ThicknessMm = 0.27 });

        Assert.Equal(FieldEntryOutcome.Quarantined, Send(Thin with { Revision = 2 }).State);
        Assert.Equal(0.3, Plant.History.Waiting.Single().Draft.ThicknessMm);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_discarded_entry_that_comes_again_is_told_who_discarded_it(int revision)
    {
        Send(Thin with { Revision = revision });
        Given(new DiscardReading(Waiting, "A dry probe.", Erin));

        var outcome = When(new RecordFieldEntries([Thin with { Revision = revision }], Ian)).ThenNothing().Outcomes[0];

        Assert.Equal((FieldEntryOutcome.Refused, EntryStanding.Discarded), (outcome.State, outcome.Standing!.State));
        Assert.Contains("discarded by Erin: A dry probe.", outcome.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_reading_that_is_released_to_another_wall_is_followed_there_and_not_stored_twice()
    {
        GivenWall("B");
        Send(Thin);
        var mended = new ReadingDraft
        {
            Id = "moved",
            Component = "B",
            ThicknessMm = 7.6,
        };
        Given(new ReleaseReading(Waiting, new("Inches, of the next wall.", mended), Erin, IsEngineer: true));

        var standing = Send(Thin).Standing!;

        Assert.Equal(First with { Component = "B", ThicknessMm = 7.6 }, standing.Entry);
        Assert.Equal(("released", Erin), (standing.Decision!.Kind, standing.Decision.Recorded.By));
        Assert.Equal(FieldEntryOutcome.Refused, Send(First with { Revision = 1 }).State);
        Assert.Equal([8.4, 7.2], Walls());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_withdrawn_entry_does_not_come_back_with_a_resend(bool isReading)
    {
        var entry = isReading ? First : Note;
        Send(entry);
        Given(new WithdrawRecord("A", Plant.History.Position, "Another wall.", Erin));

        var outcome = When(new RecordFieldEntries([entry], Ian)).ThenNothing().Outcomes[0];

        Assert.Equal(EntryStanding.Withdrawn, outcome.Standing!.State);
        Assert.Contains("withdrawn by Erin", outcome.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void An_engineers_correction_and_its_withdrawal_are_both_told()
    {
        Send(First);
        Given(new RecordChanges([new("A", ChangeKind.Correct, "Misread.") { Reading = "e", ThicknessMm = 6.3 }], Erin));
        var corrected = Send(First).Standing!;
        Given(
            new WithdrawRecord("A", Plant.History.Stored(StreamId.Component("A"))[^1].Position, "It was right.", Erin)
        );
        var restored = Send(First).Standing!;

        Assert.Equal((6.3, "corrected"), (corrected.Entry!.ThicknessMm, corrected.Decision!.Kind));
        Assert.Equal((6.8, "restored"), (restored.Entry!.ThicknessMm, restored.Decision!.Kind));
    }

    [Fact]
    public void What_could_have_no_effect_is_refused()
    {
        Send(First);
        Send(Note with { Id = "note" });
        Send(Thin with { Id = "thin" });

        FieldEntry[] entries =
        [
            Note with
            {
                Revision = 1,
            },
            Note with
            {
                Id = "note",
                Revision = 1,
                Struck = true,
            },
            Thin with
            {
                Id = "thin",
                Revision = 1,
                Struck = true,
            },
        ];
        FieldEntry[] others = [Note with { Id = "note", Revision = 1 }, Note with { Id = "new", Method = "UT" }];
        var outcomes = When(new RecordFieldEntries([.. entries, .. others], "Ines")).ThenNothing().Outcomes;

        Assert.All(outcomes, outcome => Assert.Equal(FieldEntryOutcome.Refused, outcome.State));
    }

    [Fact]
    public void A_revision_that_comes_again_with_other_content_is_refused_and_its_bad_news_is_kept()
    {
        Send(Note);

        Assert.Equal(FieldEntryOutcome.Refused, Send(Note with { Note = "leak at weld" }).State);
        Assert.Equal(FieldEntryOutcome.Refused, Send(Note with { ThicknessMm = 2 }).State);
        Assert.Equal([null, FindingKinds.BelowMinimum], Findings.Select(finding => finding.Kind).Order());
    }

    [Fact]
    public void A_leak_in_a_correction_that_comes_after_an_engineers_is_one_finding()
    {
        Send(First);
        Given(new RecordChanges([new("A", ChangeKind.Correct, "Misread.") { Reading = "e", ThicknessMm = 6.3 }], Erin));
        var late = First with { Revision = 1, Note = "leak at weld" };

        Send(late);

        Assert.EndsWith("kept as a finding.", Send(late).Cause, StringComparison.Ordinal);
        Assert.Single(Findings);
    }

    [Fact]
    public void An_inspectors_mend_of_the_date_leaves_a_possible_hole_open()
    {
        Given(new RecordChanges([new("A", ChangeKind.Replace, "New spool.") { Date = Today.AddYears(-1) }], Erin));
        Send(Thin);
        var request = new ReleaseRequest("An old sheet.", new() { Date = Today.AddYears(-2) }, Confirmed: true);

        Assert.Equal("A", Given(new ReleaseReading(Waiting, request, Ian)).FindingOpenOn);
        Assert.Equal(Today, Assert.Single(Findings).Date);
    }

    [Fact]
    public void An_inspectors_mend_of_a_leak_under_a_mistyped_id_leaves_a_finding_on_the_right_wall()
    {
        Send(Thin with { Component = "a", Note = "leak at weld" });
        var request = new ReleaseRequest(
            "Mended.",
            new()
            {
                Component = "A",
                ThicknessMm = 7,
                Note = "ok",
            }
        );

        Assert.Equal("A", Given(new ReleaseReading(Waiting, request, Ian)).FindingOpenOn);
        Assert.Contains("leak at weld", Assert.Single(Findings).Text, StringComparison.Ordinal);
    }

    private FieldEntryOutcome Send(FieldEntry entry) => Given(new RecordFieldEntries([entry], Ian)).Outcomes[0];
}
