using System.Text;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Intake;

namespace RbiPlatform.Rules.Tests;

public sealed class ImportTests : Specification
{
    private const string Header = "component,date,thickness_mm\n";
    private const string OneReading = $"{Header}A,2025-04-21,7";
    private const string InKroner = """{"currency": "NOK"}""";

    [Fact]
    public void An_import_registers_its_components_and_marks_each_fact_as_its_own()
    {
        var id = Plant.Now.NewId;

        var outcome = When(Import(OneReading));

        var report = outcome.Then(typeof(ComponentRegistered), typeof(WallMeasured), typeof(ImportRecorded));
        Assert.Equal((id, 3), (report.Id, report.Position));
        Assert.All(outcome.Facts.OfType<ComponentFact>(), fact => Assert.Equal($"{id}", fact.Import));
    }

    [Fact]
    public void A_preview_and_a_file_with_an_error_record_nothing_unless_the_good_rows_are_kept()
    {
        const string Flawed = $"{OneReading}\nA,never,7";

        Assert.Equal(1, When(Import(OneReading, options: new() { DryRun = true })).ThenNothing().Counts.NewReadings);
        Assert.True(When(Import(Flawed)).ThenNothing().Refused);
        When(Import(Flawed, options: new() { KeepGoodRows = true }))
            .Then(typeof(ComponentRegistered), typeof(WallMeasured), typeof(ImportRecorded));
        Refuses(Import(null), "nothing to import");
    }

    [Fact]
    public void The_same_readings_add_nothing_in_any_layout_and_a_changed_one_is_noticed()
    {
        const string Register = "component,nominal_mm,height\nA,9,3";
        Given(Import($"{Header}A,2010-04-21,8.636\nA,2010-04-21,8.636", Register));

        var again = When(Import("CML,21-Apr-2010\nA,0.34 in", Register))
            .Then(typeof(ImportRepeated), typeof(ImportRepeated), typeof(ImportRecorded));
        var changed = When(Import($"{Header}A,2010-04-21,8.5"))
            .Then(typeof(WallMeasured), typeof(ImportRepeated), typeof(ImportRecorded));

        Assert.Equal(new ImportCounts { Rows = 1, Duplicates = 1 }, again.Counts);
        Assert.Contains("withdraw that import first", Assert.Single(changed.Findings).Remedy, StringComparison.Ordinal);
        Assert.Equal([8.636, 8.636, 8.5], Walls());
    }

    [Fact]
    public void An_inspectors_file_is_checked_against_the_register_and_changes_neither_it_nor_the_settings()
    {
        GivenWall();
        var file = Import(
            "id,component,date,thickness_mm,minimum_mm\n,A,2025-04-21,7,1\n,A,2001-04-21,8.6,1\n,A,2011-04-21,0.33,1\nA-2018,A,2012-01-01,8.5,1\n,typo,2010-04-21,8.6,1",
            options: new() { KeepGoodRows = true }
        ) with
        {
            IsEngineer = false,
        };

        var report = When(file).Then(typeof(WallMeasured), typeof(ConcernRaised), typeof(ImportRecorded));

        Assert.Equal(
            [null, 3, 4, 5],
            report.Findings.Where(finding => finding.Severity == Severity.Error).Select(finding => finding.Row).Order()
        );
        Refuses(file with { Options = new() { Settings = InKroner } }, "Only an engineer can change the settings");
    }

    [Fact]
    public void An_import_that_is_sent_again_under_its_id_answers_again_but_other_files_are_refused()
    {
        var options = new ImportOptions { Id = Guid.AllBitsSet };
        var first = Given(Import(OneReading, options: options));

        var second = When(Import(OneReading, options: options)).ThenNothing();

        Assert.Equal((first.Id, first.Counts), (second.Id, second.Counts));
        Refuses(
            Import($"{OneReading}.1", options: options),
            "belongs to an import of other files",
            RefusalKind.Conflict
        );
    }

    [Fact]
    public void A_saved_mapping_serves_an_import_until_it_is_emptied()
    {
        var meanings = new Dictionary<string, string>
        {
            ["Punkt"] = "component",
            ["Dag"] = "date",
            ["Gods"] = "thickness_mm",
        };
        var import = Import("Punkt,Dag,Gods\nA,2025-04-21,7", options: new() { MappingName = "Norsk" });

        Refuses(new SaveMapping(" ", meanings, Ian), "The mapping's name");
        When(new SaveMapping("Norsk", meanings, Ian)).Then<MappingSaved>();
        Assert.Equal(1, Given(import).Counts.NewReadings);

        Given(new SaveMapping("Norsk", new Dictionary<string, string>(), Ian));
        Refuses(import, "no saved mapping 'Norsk'");
    }

    [Fact]
    public void A_withdrawal_restores_the_register_and_the_settings_but_keeps_what_later_work_rests_on()
    {
        GivenWall();
        var readings = $"{OneReading}\nstray,2010-04-21,8.6\nadopted,2010-04-21,8.6";
        var id = Given(
            Import(readings, "component,minimum_mm\nA,1\nstray,1\nadopted,1", new() { Settings = InKroner })
        ).Id!.Value;
        Given(new RecordReadings([Read("later", 8.5, component: "adopted")], Ian));

        var withdrawn = When(new WithdrawImport(id, "Another plant's file.", Erin)).Answer;

        Assert.Equal((3, 2), (withdrawn.Readings, withdrawn.Components));
        Assert.Contains("'adopted' (1 in all)", Assert.Single(withdrawn.Kept), StringComparison.Ordinal);
        Assert.Equal((5, null), (Wall().Details.MinimumMm, Plant.History.Component("stray")));
        Assert.Equal([8.5], Walls("adopted"));
        Assert.NotEqual("NOK", Plant.History.Settings().Plant.Currency);
        Assert.Same(withdrawn, When(new WithdrawImport(id, "Again.", Erin)).ThenNothing());
        Assert.Equal(3, Given(Import(readings)).Counts.NewReadings);
    }

    [Fact]
    public void A_withdrawal_leaves_settings_that_were_changed_again()
    {
        var id = Given(Import(null, options: new() { Settings = InKroner })).Id!.Value;
        Given(new ChangeSettings("""{"horizonYears": 7}""", "Longer.", Erin));

        var withdrawn = When(new WithdrawImport(id, "Wrong.", Erin)).Then<ImportWithdrawn>();

        Assert.Empty(withdrawn.Kept);
        Assert.Equal("""{"horizonYears": 7}""", Plant.History.Settings().Json);
    }

    [Fact]
    public void The_answer_that_a_column_is_no_reading_is_remembered_until_its_import_is_withdrawn()
    {
        static ImportFiles Survey(int year, ImportOptions? options = null) =>
            Import($"component,date,thickness_mm,Befund\nA,{year}-04-21,7,3", options: options);
        Assert.True(Given(Survey(2020)).Refused);
        var answer = new Dictionary<string, string> { ["Befund"] = ColumnMapping.NotReading };
        var id = Given(Survey(2020, new() { Mapping = answer })).Id!.Value;

        var later = Given(Survey(2021));
        Given(new WithdrawImport(id, "It was a reading.", Erin));

        Assert.False(later.Refused);
        Assert.Contains(later.Findings, finding =>
            finding.Cause.Contains("An earlier import said", StringComparison.Ordinal)
        );
        Assert.True(Given(Survey(2022)).Refused);
    }

    [Fact]
    public void An_engineers_match_holds_when_the_run_comes_again_and_a_stored_run_is_not_mended()
    {
        const string Listing = "Date,Joint,Distance from weld (m),WT (mm),Feature,Depth (%)\n";
        const string Later = $"{Listing}2025-06-01,10,2.59,10,metal loss,55";
        var line = new ImportOptions { Location = "L" };
        ImportOptions Matched(string component) =>
            line with
            {
                Matches = new Dictionary<string, string> { ["2025-06-01 L/J10+2.59m"] = component },
            };
        Given(
            Import($"{Listing}2020-06-01,10,2.5,10,metal loss,20\n2020-06-01,10,2.7,10,metal loss,50", options: line)
        );

        Refuses(Import(Later, options: Matched("L/J10+2.70m")) with { IsEngineer = false }, "Only an engineer");
        Given(Import(Later, options: Matched("L/J10+2.70m")));

        Assert.Equal(0, Given(Import(Later, options: line)).Counts.NewReadings);
        Assert.Equal([5, 4.5], Walls("L/J10+2.70m"));
        Refuses(Import(Later, options: Matched("L/J10+2.50m")), "Withdraw its import", RefusalKind.Conflict);
    }

    [Fact]
    public void Another_leak_of_the_same_day_is_open_though_the_first_was_closed()
    {
        static ImportFiles Leak(string where) => Import($"component,date,thickness_mm,note\nA,2026-01-01,leak,{where}");
        GivenWall();
        Given(Leak("flange"));
        Given(
            new RecordChanges(
                [new ComponentChange("A", ChangeKind.Exclude, "A gasket.") { Reading = "2026-01-01" }],
                Erin
            )
        );

        Assert.Equal(
            [0, 1, 0],
            ((string[])["flange", "elbow", "elbow"]).Select(where => Given(Leak(where)).Counts.PossibleHoles)
        );
        Assert.Contains("elbow", Assert.Single(Concerns.OpenOn(Today, Wall())).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_of_settings_names_those_that_it_drops()
    {
        Given(new ChangeSettings("""{"horizonYears": 7}""", "Longer.", "Ed"));

        var report = Given(Import(null, options: new() { Settings = InKroner }));

        Assert.Contains("drops 'horizonYears'", Assert.Single(report.Findings).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_withdrawal_needs_a_reason_and_an_import()
    {
        Refuses(new WithdrawImport(Guid.Empty, "", Erin), "The reason");
        Refuses(new WithdrawImport(Guid.Empty, "Wrong.", Erin), "There is no import", RefusalKind.NotFound);
    }

    private static ImportFiles Import(string? readings, string? register = null, ImportOptions? options = null) =>
        new(File("readings.csv", readings), File("register.csv", register), options ?? new(), Erin, IsEngineer: true);

    private static SourceFile? File(string name, string? text) =>
        text is null ? null : new SourceFile(name, Encoding.UTF8.GetBytes(text));
}
