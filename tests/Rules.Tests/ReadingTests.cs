using System.Text;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Ingestion.FieldReadings;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Intake;

namespace RbiPlatform.Rules.Tests;

public sealed class ReadingTests : Specification
{
    public ReadingTests() => GivenWall();

    [Fact]
    public void A_reading_is_stored_once_and_its_id_is_not_used_again()
    {
        var reading = Read("r", 7);

        Assert.Equal(reading, When(new RecordReadings([reading, reading], Ian)).Then<WallMeasured>().Reading);
        When(new RecordReadings([reading], Ian)).ThenNothing();
        Refuses(new RecordReadings([Read("r", 6.9)], Ian), "stored with other content", RefusalKind.Conflict);
    }

    [Fact]
    public void A_person_is_refused_instead_of_quarantined_and_may_vouch_for_an_unlikely_value()
    {
        Refuses(
            new RecordReadings([Read("good", 7), Read("r", 7, component: "B")], Ian),
            "Reading 2: 'B' is not in the register"
        );
        Refuses(new RecordReadings([Read("r", 0.28)], Ian), "confirm that it is right");
        When(new RecordReadings([Read("r", 0.28)], Ian, Confirmed: true)).Then<WallMeasured>();
    }

    [Fact]
    public void A_very_thin_reading_passes_if_the_walls_history_leads_to_it()
    {
        Given(new RecordReadings([Read("fast", 3, 2025)], Ian));

        When(new RecordReadings([Read("r", 0.3)], Ian)).Then<WallMeasured>();
    }

    [Theory]
    [InlineData("""{"id":"b","component":"A","date":"2020-01-01"}""", "thickness is missing")]
    [InlineData("""{"id":"b","component":"A","date":"2020-01-01","thicknessMm":"8,5"}""", "'thicknessMm'")]
    [InlineData("""{"id":"b","component":"A","date":"01/02/2020","thicknessMm":8.5}""", "'date'")]
    [InlineData("""{"id":"b","component":"A","date":"2999-01-01","thicknessMm":8.5}""", "future")]
    [InlineData("""{"id":"b","component":"A","date":"2001-01-01","thicknessMm":8.5}""", "installed")]
    [InlineData("""{"id":"b","component":"A","date":"2020-01-01","thicknessMm":8.5,"sdInch":1}""", "'sdInch'")]
    [InlineData("17", "not a JSON object")]
    public async Task A_bad_posted_reading_waits_once_with_its_cause_and_stays_discarded(string item, string cause)
    {
        var held = (await PostAsync(item, item)).Then<ReadingQuarantined>();
        Assert.Equal(item, held.Sent);
        Assert.Contains(cause, held.Cause, StringComparison.Ordinal);

        Assert.Single((await PostAsync(item)).ThenNothing().Quarantined);
        When(new ReleaseValidReadings(Ian)).ThenNothing();
        When(new DiscardReading(held.Entry, "A trial.", Erin)).Then<QuarantineDiscarded>();
        Assert.Equal(1, (await PostAsync(item)).ThenNothing().Duplicates);
    }

    [Fact]
    public async Task A_thin_reading_flags_its_wall_until_it_is_mended_and_released()
    {
        var entry = (await PostAsync(Item("r", "A", 0.28)))
            .Then(typeof(ReadingQuarantined), typeof(ConcernRaised))
            .Quarantined[0]
            .Entry;

        Refuses(new ReleaseReading(entry, new(""), Ian), "The reason");
        Refuses(new ReleaseReading(entry, new("As it is."), Ian), "confirm that it is right");
        var mended = new ReleaseReading(entry, new("Inches.", new() { ThicknessMm = 7.11 }), Ian);

        When(mended with { IsEngineer = true })
            .Then(typeof(WallMeasured), typeof(QuarantineReleased), typeof(ConcernClosed));

        Assert.Equal([8.4, 7.2, 7.11], Walls());
        Refuses(mended, "waits in quarantine", RefusalKind.NotFound);
    }

    [Fact]
    public async Task A_thin_position_flags_its_wall_while_it_waits_in_quarantine() =>
        (
            await PostAsync(
                """{"id": "p", "component": "A", "date": "2026-01-01", "thicknessMm": 9, "positions": {"Top": 9, "Bottom": 3}}"""
            )
        ).Then(typeof(ReadingQuarantined), typeof(ConcernRaised));

    [Fact]
    public async Task An_inspectors_mend_is_stored_and_leaves_the_finding_to_an_engineer()
    {
        var entry = (await PostAsync(Item("r", "A", 0.28)))
            .Then(typeof(ReadingQuarantined), typeof(ConcernRaised))
            .Quarantined[0]
            .Entry;

        var receipt = When(new ReleaseReading(entry, new("Inches.", new() { ThicknessMm = 7.11 }), Ian))
            .Then(typeof(WallMeasured), typeof(QuarantineReleased), typeof(ConcernClosed), typeof(ConcernRaised));

        Assert.Equal("A", receipt.FindingOpenOn);
    }

    [Fact]
    public async Task Discarding_a_thin_reading_closes_its_concern()
    {
        var entry = (await PostAsync(Item("r", "A", 0.28))).Answer.Quarantined[0].Entry;

        Refuses(new DiscardReading(entry, " ", Erin), "The reason");
        When(new DiscardReading(entry, "A slip.", Erin)).Then(typeof(QuarantineDiscarded), typeof(ConcernClosed));
        Refuses(new DiscardReading(entry, "A slip.", Erin), "waits in quarantine", RefusalKind.NotFound);
    }

    [Fact]
    public async Task Restoring_a_discarded_reading_opens_its_finding_again_as_often_as_it_is_discarded()
    {
        var entry = (await PostAsync(Item("r", "A", 0.28))).Answer.Quarantined[0].Entry;
        Refuses(new RestoreReading(entry, "It was real.", Erin), "is discarded", RefusalKind.NotFound);

        foreach (var _ in Enumerable.Range(0, 2))
        {
            Given(new DiscardReading(entry, "A slip.", Erin));
            Assert.Null(Figures().Findings);

            When(new RestoreReading(entry, "It was real.", Erin))
                .Then(typeof(QuarantineRestored), typeof(RecordWithdrawn));
            Assert.Equal(entry, Assert.Single(Assert.Single(Figures().Findings!).Entries));
            Assert.Equal(entry, Assert.Single(Plant.History.Waiting).Entry);
        }

        ComponentAssessment Figures() =>
            Plant.History.Model.Assess(Plant.History.Plant(), Today).Components.Single(wall => wall.Id == "A");
    }

    [Fact]
    public async Task A_thin_reading_that_waits_flags_its_wall_from_its_registration_and_does_not_keep_it_registered()
    {
        var entry = (await PostAsync(Item("thin", "B", 3), Item("sound", "B", 8.4))).Answer.Quarantined[0].Entry;

        When(new SaveComponent(Pipe("B"), null, Erin)).Then(typeof(ComponentRegistered), typeof(ConcernRaised));
        Assert.Equal(entry, Assert.Single(Wall("B").Concerns).Concern.Id);
        Given(new WithdrawRecord("B", Plant.History.Position - 1, "Another plant's.", Erin));
        Assert.Null(Plant.History.Component("B"));

        var register = new SourceFile("register.csv", "component,nominal_mm,minimum_mm\nB,10,5"u8.ToArray());
        var import = Given(new ImportFiles(null, register, new ImportOptions(), Erin, IsEngineer: true));
        Assert.Equal(entry, Assert.Single(Wall("B").Concerns).Concern.Id);
        Given(new WithdrawImport(import.Id!.Value, "Another plant's.", Erin));
        Assert.Null(Plant.History.Component("B"));
    }

    [Fact]
    public async Task A_thin_reading_that_is_restored_flags_a_wall_that_was_registered_since_its_discard()
    {
        var entry = (await PostAsync(Item("thin", "B", 3))).Answer.Quarantined[0].Entry;
        Given(new DiscardReading(entry, "No such wall.", Erin));
        When(new SaveComponent(Pipe("B"), null, Erin)).Then<ComponentRegistered>();

        When(new RestoreReading(entry, "There is.", Erin)).Then(typeof(QuarantineRestored), typeof(ConcernRaised));
    }

    [Fact]
    public async Task Readings_of_an_unknown_component_go_in_by_a_resend_or_a_release_once_it_is_registered()
    {
        await PostAsync(Item("1", "B", 8.5), Item("2", "B", 8.4), Item("3", "nowhere", 8.3));
        Given(new SaveComponent(Pipe("B"), null, Erin));

        (await PostAsync(Item("1", "B", 8.5))).Then(typeof(WallMeasured), typeof(QuarantineReleased));
        var receipt = When(new ReleaseValidReadings(Ian)).Then(typeof(WallMeasured), typeof(QuarantineReleased));

        Assert.Equal(1, receipt.Released);
        Assert.Equal([8.5, 8.4], Walls("B"));
    }

    [Fact]
    public async Task An_id_that_is_merely_used_again_takes_no_other_reading_out_of_quarantine()
    {
        await PostAsync(Item("1", "nowhere", 8.5));

        (await PostAsync(Item("1", "A", 7))).Then<WallMeasured>();
    }

    private static string Item(string id, string component, double mm) =>
        $$"""{"id":"{{id}}","component":"{{component}}","date":"2026-01-01","thicknessMm":{{mm}}}""";

    private async Task<Outcome<BatchReceipt>> PostAsync(params string[] items)
    {
        var batch = new SentBatch(SentReadings.Parse(Encoding.UTF8.GetBytes($"[{string.Join(',', items)}]")), Ian);
        var ledger = new ReadingLedger(await ReadingState.LoadAsync(Plant.History, [batch]), Today);
        var verdict = BatchVerdict.Record(ledger, batch, Plant.Now.Stamp(Ian));
        ledger.Facts.ToList().ForEach(Plant.History.Append);
        return new([.. ledger.Facts.Select(one => one.Fact)], verdict.Receipt(Plant.History.Position));
    }
}
