using System.Text;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Rules.Tests.Sequences;

namespace RbiPlatform.Rules.Tests;

public sealed class OperatingTests : Specification
{
    private const string Windows = "tag,circuit,low,high,level,allowed_days,unit\nCL,C-1,,20,critical,1,ppm";
    private const string Id = "CL critical";

    private static readonly OperatingChange Faster = new("MOC-1", Today.AddYears(1), "More crude.")
    {
        Circuits = ["C-1"],
        RateFactor = 2,
    };

    public OperatingTests() => GivenWall();

    private PlantProcess Process => Plant.History.Equipment().List.Process;
    private List<Excursion> Found => [.. Excursions.Of(Process, Today)];

    [Fact]
    public void Data_that_come_twice_count_once_and_stay_until_both_imports_are_withdrawn()
    {
        Import(Windows, null);
        var first = Import(null, Hours(0, 120, 30) + Hours(120, 24, 10)).Id!.Value;
        Assert.Null(Import(null, Hours(0, 120, 30) + Hours(120, 24, 10)).Id);
        var overlapping = Import(null, Hours(48, 72, 30) + Hours(120, 48, 10));
        Assert.Equal((1, 5.0), (overlapping.Counts.NewProcessDays, Found.Single().Days));

        Given(new WithdrawImport(first, "Wrong file.", Erin));
        Assert.Equal(3, Found.Single().Days);
        Given(new WithdrawImport(overlapping.Id!.Value, "Wrong file.", Erin));
        Assert.Empty(Found);
    }

    [Fact]
    public void Posts_of_parts_of_a_day_add_up_in_any_order_and_a_repeat_stores_nothing()
    {
        Import(Windows, null);
        Post(Hours(36, 36, 10));
        Post(Hours(18, 18, 30));
        var late = Post(Hours(0, 18, 30));

        Assert.Equal((1.5, true), (Found.Single().Days, Found.Single().IsOpen));
        When(new RecordProcessSamples(Table(Hours(0, 18, 30)), Ian)).ThenNothing();
        Given(new WithdrawEquipmentRecord(late.Record!.Value, null, "A test.", Erin));
        Assert.Equal(0.75, Found.Single().Days);
    }

    [Fact]
    public void Data_keep_the_unit_in_which_they_were_read_when_their_window_is_given_another()
    {
        Import(Windows, Hours(0, 120, 30) + Hours(120, 24, 10));
        Import(Windows.Replace("20,critical,1,ppm", "0.002,critical,1,%", StringComparison.Ordinal), null);

        Assert.Equal(("%", 5.0), (Process.Windows.Single().Unit, Found.Single().Days));
        Assert.Equal(0.003, Found.Single().Worst, 1e-9);
    }

    [Fact]
    public void Data_that_came_without_any_unit_do_not_let_their_window_change_it()
    {
        Import(null, Hours(0, 120, 30));
        Import(Windows, null);

        var inPercent = Process.Windows.Single() with { Unit = "%" };
        Refuses(new SetWindows(new WindowsEdit([inPercent], "Restated."), Erin), "name no unit");
    }

    [Fact]
    public void A_post_with_a_bad_row_is_refused_whole()
    {
        Refuses(new RecordProcessSamples(Table($"{Hours(0, 2, 30)}CL,yesterday,5\n"), Ian), "row 4");
        Assert.Empty(Process.Tags);
    }

    [Fact]
    public void A_changed_limit_is_exact_for_the_days_and_an_upper_bound_for_the_time_until_the_data_come_again()
    {
        var data = Hours(0, 19, 10) + Hours(19, 5, 18) + Hours(24, 24, 10);
        Import(Windows, data);
        Assert.Empty(Found);

        Import(Windows.Replace(",20,", ",15,", StringComparison.Ordinal), null);
        Assert.Equal((0.25, true), (Found.Single().Days, Found.Single().IsEstimated));
        Assert.Equal(1, Import(null, data).Counts.NewProcessDays);
        Assert.Equal((0.2083, false), (Found.Single().Days, Found.Single().IsEstimated));
    }

    [Fact]
    public void A_closed_excursion_opens_again_if_late_data_make_it_longer()
    {
        Import(Windows, Hours(48, 72, 30) + Hours(120, 24, 10));
        var judgement = new CloseExcursions(new ExcursionJudgement([Found.Single().Id], "Desalter upset."), Erin);
        Refuses(new RemoveWindow(Id, "Noisy.", Erin), "Close that excursion first", RefusalKind.Conflict);
        When(judgement).Then<ExcursionsClosed>();
        When(judgement).ThenNothing();
        Assert.Equal(("Desalter upset.", false), (Found.Single().Judgement, Found.Single().IsOpen));

        Post(Hours(0, 48, 30));
        Assert.True(Found.Single().IsOpen);
        Refuses(judgement, "read the list again", RefusalKind.NotFound);
    }

    [Fact]
    public void An_excursion_cannot_be_closed_while_it_runs_but_a_faulty_instrument_ends_it()
    {
        Import(Windows, string.Concat(Enumerable.Range(0, 5).Select(ago => $"CL,{Today.AddDays(-ago):O},30\n")));
        Refuses(
            new CloseExcursions(new ExcursionJudgement([Found.Single().Id], "Fine."), Erin),
            "once it has ended",
            RefusalKind.Conflict
        );

        var mark = new MarkPeriod(
            new MarkedPeriod("cl", PeriodKinds.Faulty, Today.AddDays(-4), Today, "Fouled probe."),
            Erin
        );
        When(mark).Then<PeriodMarked>();
        When(mark).ThenNothing();
        Assert.Empty(Found);
        Assert.Equal(TagStates.Faulty, ProcessReports.Of(Process, Today).Windows.Single().State);
    }

    [Theory]
    [InlineData("CL,C-1,,,standard,1,", "It has no limit")]
    [InlineData("CL,C-1,30,20,standard,1,", "not below the high one")]
    [InlineData("CL,,,20,standard,1,", "It bears on nothing")]
    [InlineData("CL,C-1,,20,urgent,1,", "informational, standard or critical")]
    [InlineData("CL,C-1,,20,standard,1,\nCL,C-1,5,,standard,1,", "in one row")]
    public void A_window_that_cannot_work_is_refused_with_its_row(string rows, string cause)
    {
        var report = Import($"tag,circuit,low,high,level,allowed_days,unit\n{rows}", null);

        Assert.True(report.Refused);
        Assert.Contains(report.Findings, finding =>
            finding.Row > 1 && $"{finding}".Contains(cause, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Rows_that_differ_only_in_their_circuit_are_one_window_and_an_unknown_circuit_is_named()
    {
        var report = Import($"{Windows}\nCL,C-9,,20,critical,1,ppm", null);

        Assert.Equal(["C-1", "C-9"], Process.Windows.Single().Circuits);
        Assert.Contains(report.Findings, finding => finding.Cause.Contains("no 'C-9'", StringComparison.Ordinal));
    }

    [Fact]
    public void An_edit_of_a_window_does_not_undo_a_colleagues()
    {
        Import(Windows, null);
        var (window, since) = (Process.Windows.Single(), Plant.History.Position);
        Refuses(new SetWindows(new WindowsEdit([window with { High = 25 }]), Erin), "reason for changing");
        Given(new SetWindows(new WindowsEdit([window with { High = 25 }], "New study.") { Since = since }, "Ed"));

        Refuses(
            new SetWindows(new WindowsEdit([window with { AllowedDays = 3 }], "Slower.") { Since = since }, Erin),
            "has changed since",
            RefusalKind.Conflict
        );
        Assert.Equal(2, ProcessWording.Records(Process, "CL").Count);
    }

    [Fact]
    public void A_change_counts_only_once_it_is_approved_and_applied_and_its_history_says_who_did_what()
    {
        Given(new DraftOperatingChange(new ChangeDraft(Faster), Erin));
        When(new DraftOperatingChange(new ChangeDraft(Faster), Erin)).ThenNothing();
        Refuses(Deciding(ChangeStates.Applied, Erin), "Approve it first", RefusalKind.Conflict);
        Given(Deciding(ChangeStates.Approved, "Ed"));
        Assert.Empty(Plant.History.Equipment().List.Changes.Applied);
        Given(Deciding(ChangeStates.Applied, Erin));

        Assert.Single(Plant.History.Equipment().List.Changes.Applied);
        Assert.Equal(
            ["Erin draft", "Ed approved", "Erin applied"],
            Stored().History.Select(step => $"{step.Recorded.By} {step.State}")
        );
        Refuses(
            new DraftOperatingChange(new ChangeDraft(Faster with { RateFactor = 3 }, Stored().Version), Erin),
            "is applied",
            RefusalKind.Conflict
        );
    }

    [Fact]
    public void A_new_draft_ends_the_approval_and_nobody_approves_a_draft_that_they_have_not_seen()
    {
        Given(new DraftOperatingChange(new ChangeDraft(Faster), Erin));
        var stale = Deciding(ChangeStates.Approved, "Ed");
        Given(stale);
        Given(new DraftOperatingChange(new ChangeDraft(Faster with { RateFactor = 3 }, Stored().Version), Erin));

        Assert.Equal(ChangeStates.Draft, Stored().State);
        Refuses(stale, "since you read it", RefusalKind.Conflict);
        Refuses(
            new DraftOperatingChange(new ChangeDraft(Faster with { Reference = "moc-1" }), "Ed"),
            "exists already",
            RefusalKind.Conflict
        );
    }

    [Fact]
    public void A_plant_that_asks_for_a_separate_approver_gets_one()
    {
        Given(
            new ImportFiles(
                null,
                null,
                new ImportOptions { Settings = """{"separateApprover": true}""" },
                Erin,
                true,
                IsAdmin: true
            )
        );
        Given(new DraftOperatingChange(new ChangeDraft(Faster), Erin));

        Refuses(Deciding(ChangeStates.Approved, Erin), "separate approver", RefusalKind.Conflict);
        When(Deciding(ChangeStates.Approved, "Ed")).Then<OperatingChangeDecided>();
    }

    [Fact]
    public void A_change_that_would_do_nothing_is_refused()
    {
        void RefusesDraft(OperatingChange change, string cause) =>
            Refuses(new DraftOperatingChange(new ChangeDraft(change), Erin), cause);
        OperatingChange Setting(string header, CellValue value) =>
            Faster with
            {
                RateFactor = null,
                Values = new Dictionary<string, CellValue?> { [header] = value },
            };

        RefusesDraft(Faster with { RateFactor = null }, "It changes nothing");
        RefusesDraft(Faster with { Circuits = ["c-1"] }, "The plant has no 'c-1'");
        RefusesDraft(Faster with { From = default }, "missing, or out of range");
        RefusesDraft(Setting("nominal_mm", new(12)), "cannot alter");
        RefusesDraft(Setting("detection", new("A")), "names no listed equipment");
    }

    private static string Hours(int from, int count, double value) =>
        string.Concat(
            Enumerable.Range(from, count).Select(hour => $"CL,{new DateTime(2026, 1, 1).AddHours(hour):s}Z,{value}\n")
        );

    private static byte[] Table(string rows) => Encoding.UTF8.GetBytes($"tag,time,value\n{rows}");

    private ManagedChange Stored() => Plant.History.Equipment().List.Changes.Of(Faster.Reference)!;

    private DecideOperatingChange Deciding(string state, string by) =>
        new(Faster.Reference, new ChangeDecision(state, Stored().Version), by);

    private ProcessReceipt Post(string rows) => Given(new RecordProcessSamples(Table(rows), Ian));

    private ImportReport Import(string? windows, string? rows)
    {
        var tables = new[]
        {
            (Table: PlantTable.Windows, Text: windows),
            (Table: PlantTable.Process, Text: rows is null ? null : $"tag,time,value\n{rows}"),
        }
            .Where(one => one.Text is not null)
            .ToDictionary(one => one.Table, one => FormMoves.File($"{one.Table}.csv", one.Text!));
        return Given(new ImportFiles(null, null, new ImportOptions(), Erin, IsEngineer: true) { Tables = tables });
    }
}
