using System.Text;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Intake;

namespace RbiPlatform.Rules.Tests;

public sealed class ShutdownTests : Specification
{
    private const string Why = "Because.";
    private const string Header =
        "equipment,component,job,date,thickness_mm,finding,coverage_percent,work,remarks,threat,technique,cost,due,scope_item\n";

    private static readonly DateOnly First = new(2027, 4, 1);
    private static readonly DateOnly Second = new(2030, 4, 1);
    private static readonly DateOnly Later = new(2027, 10, 1);
    private static readonly WorkId ReadA = new(WorkKinds.Reading, "A");

    public ShutdownTests()
    {
        GivenWall();
        Given(new SetPlantCampaignTerms(new PlantCampaignTerms([First, Second], 1_000), Erin));
    }

    private ShutdownHistory Shutdowns => Plant.Decisions.ShutdownsAsync(HistoryReader.Now).Result;

    [Fact]
    public void A_pin_needs_a_reason_a_coming_shutdown_and_work_that_exists()
    {
        Refuses(Pin(ReadA, true) with { Pin = new PinRequest(ReadA, true, " ") }, "The reason");
        Refuses(
            Pin(ReadA, true) with
            {
                Shutdown = Later,
            },
            "Its dates are: 2027-04-01, 2030-04-01.",
            RefusalKind.NotFound
        );
        Refuses(Pin(ReadA with { Subject = "Z" }, true), "'Z'", RefusalKind.NotFound);
        Refuses(Pin(new WorkId(WorkKinds.Task, "V-1", "cui"), true), "not on the equipment list", RefusalKind.NotFound);
        Refuses(Pin(ReadA, null), "no pin to take away", RefusalKind.NotFound);

        When(Pin(ReadA, true)).Then<WorkPinned>();
        When(Pin(ReadA, true)).ThenNothing();
        When(Pin(ReadA, null)).Then<WorkPinned>();
        Assert.Empty(Shutdowns.Pins);
    }

    [Fact]
    public void A_move_changes_nothing_until_it_is_approved_and_then_takes_its_plan_and_pins_along()
    {
        Given(Pin(ReadA, true));
        var plan = Issue(First);
        When(Ask(Later)).Then<ShutdownMoveRequested>();
        When(Ask(Later)).ThenNothing();
        Assert.Equal(First, Shutdowns.Follow(plan).ShutdownDay);

        When(Decide(Later, true)).Then(typeof(ShutdownMoveDecided), typeof(PlantCampaignTermsSet));

        Assert.Equal([Later, Second], Shutdowns.Terms!.Shutdowns);
        Assert.Equal(Later, Assert.Single(Shutdowns.Pins).Shutdown);
        Assert.Equal(new WorkWindow(Later.AddDays(-60), Later.AddDays(120)), Shutdowns.Follow(plan).Window());
        Assert.Equal(Issue(Later).Id, Plant.Decisions.Plans.First().Superseded!.Successor);
    }

    [Fact]
    public void A_move_may_not_reach_another_shutdown_or_replace_a_colleagues_request()
    {
        Refuses(Ask(Second), "would reach the shutdown of 2030-04-01");
        Refuses(Ask(Today.AddDays(-1)), "today or later");
        Given(Ask(Later));

        Refuses(Ask(Later.AddDays(1)), "Approve or decline that first", RefusalKind.Conflict);
        Refuses(Decide(Later.AddDays(1), true), "awaits a decision", RefusalKind.Conflict);
        When(Decide(Later, false)).Then<ShutdownMoveDecided>();
        Assert.Equal([First, Second], Shutdowns.Terms!.Shutdowns);
        Refuses(Decide(Later, true), "awaits a decision", RefusalKind.Conflict);
    }

    [Fact]
    public void A_move_keeps_the_rule_of_sign_off_under_which_it_was_asked_for()
    {
        Given(new ChangeSettings("""{"separateApprover": true}""", "Four eyes.", "Ada", IsAdmin: true));
        Given(Ask(Later));
        Given(new ChangeSettings("{}", "Two eyes.", "Ada", IsAdmin: true));

        Refuses(Decide(Later, true), "someone else approves", RefusalKind.Conflict);
        Given(Decide(Later, true) with { By = "Eve" });
        Assert.True(Shutdowns.Has(Later));
    }

    [Fact]
    public void A_past_shutdowns_plan_has_taken_its_cost_from_the_budget()
    {
        Given(Pin(ReadA, true));
        var cost = Issue(First).Shutdown!.Cost;
        Plant.History.Today = First.AddDays(1);

        Assert.Equal(
            (1, 1),
            (cost, Given(new DraftPlan(null, null, Erin) { Shutdown = Second }).Shutdown!.Progress!.Spent)
        );
    }

    [Fact]
    public void Work_that_is_done_stays_in_a_revision_and_its_money_is_not_spent_again()
    {
        Given(
            Import(
                "equipment,kind,installed,insulation\nV-1,drum,2010-01-01,none\nV-2,drum,2011-01-01,none",
                PlantTable.EquipmentList
            )
        );
        Given(new SetPlantCampaignTerms(new PlantCampaignTerms([Today], 14_000), Erin));
        string[] Opened(Plan plan) =>
            [
                .. Plant
                    .Decisions.ScopeOf(plan)
                    .Where(item => item.Id.Task == "internal")
                    .Select(item => $"{item.Id.Subject} {item.IsDone}"),
            ];
        Assert.Equal(["V-1 False"], Opened(Issue(Today)));

        var import = Given(Import($"{Header}V-1,,Inspect,2026-05-20,,none,,,,internal,visual,,,task")).Id!.Value;
        Assert.Equal(["V-1 True"], Opened(Issue(Today)));
        Assert.Equal(["V-1 True"], Opened(Issue(Today)));

        Given(new WithdrawImport(import, Why, Erin));
        Assert.Equal(["V-1 False"], Opened(Issue(Today)));
    }

    [Theory]
    [InlineData("bench-test,none,,", Outcomes.Open)]
    [InlineData("visual,none,,", Outcomes.Open)]
    [InlineData("bench-test,,overhauled,218", Outcomes.Done)]
    [InlineData("bench-test,,overhauled,300", Outcomes.BadResult)]
    [InlineData("bench-test,,replaced,", Outcomes.Done)]
    public void A_valves_job_is_done_by_its_overhaul_and_a_failed_test_shows(string result, string outcome)
    {
        Given(
            Import(
                "equipment,kind,installed,set_pressure_mpa\nPSV-1,relief-valve,2020-01-01,1.5",
                PlantTable.EquipmentList
            )
        );
        Given(new SetPlantCampaignTerms(new PlantCampaignTerms([Today], 14_000), Erin));
        var plan = Issue(Today);
        var task = TasksOf(plan).Single(one => one.Subject == "PSV-1");

        var report = Given(
            Import(
                $"scope_item,equipment,job,threat,date,technique,finding,work,pop_pressure_psi\ntask,PSV-1,Test,fails-to-open,2026-05-20,{result}"
            )
        );

        Assert.Equal(
            (1, outcome),
            (report.Counts.NewInspections, TaskOutcomes.Of(task, plan, Plant.History.Equipment(), Today))
        );
    }

    [Fact]
    public void One_sheet_brings_back_readings_inspections_and_replacements_and_is_withdrawn_whole()
    {
        GivenWall("B");
        Given(Import("equipment,kind\nV-1,drum", PlantTable.EquipmentList));
        var sheet =
            Header
            + "V-1,,Opening,,,,,,,,,6000,,access\n"
            + "V-1,,Internal inspection,2026-05-20,,none,,,,internal,visual,2000,2026-07-01,task\n"
            + "V-1,,Not done yet,,,,,,,cui,radiography,2000,2026-07-01,task\n"
            + ",A,Thickness reading,2026-05-21,6.9,,,,,,,1,2026-07-01,reading\n"
            + ",B,Replace the wall,2026-05-22,12,repaired,,replaced,,,,,2026-07-01,repair\n";

        var report = Given(Import(sheet));

        Assert.Empty(report.Findings);
        Assert.Equal(
            (1, 1, 1),
            (report.Counts.NewReadings, report.Counts.NewInspections, report.Counts.NewReplacements)
        );
        Assert.Equal(
            (new DateOnly(2026, 5, 22), 12),
            (Wall("B").Replacements[0].On, Wall("B").Replacements[0].NominalMm)
        );
        When(Import(sheet, PlantTable.Inspections)).ThenNothing();

        Given(new WithdrawImport(report.Id!.Value, Why, Erin));
        Assert.Equal([8.4, 7.2], Walls());
        Assert.Empty(Wall("B").Replacements);
        Assert.Empty(Plant.History.Equipment().List.HistoryOf("V-1")!.Inspections);
    }

    [Theory]
    [InlineData(",A,Read,2026-05-21,6.9,cracked,,,,,,,,reading", "name a crack or a leak under remarks")]
    [InlineData(",A,Repair,2026-05-21,,repaired,,,,,,,,repair", "write replaced under work")]
    [InlineData(",A,Read,2026-05-21,6.9,,,replaced,,,,,,reading", "a reading and a replacement")]
    [InlineData(",A,Repair,,,,,replaced,,,,,,repair", "Give the date")]
    [InlineData("V-1,,Inspect,2026-05-21,4.1,none,,,,cui,visual,,,task", "under thinnest_mm")]
    public void A_result_that_would_be_lost_is_refused_with_its_row(string row, string remedy)
    {
        var report = Given(Import($"{Header},,Opening,,,,,,,,,,,access\n{row}"));

        Assert.True(report.Refused);
        Assert.Contains(report.Findings, finding =>
            finding.Row == 3 && finding.Cause.Contains(remedy, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_inspector_cannot_record_a_replacement_by_the_sheet()
    {
        var report = Given(Import($"{Header},A,Repair,2026-05-21,,,,replaced,,,,,,repair") with { IsEngineer = false });

        Assert.Contains("Only an engineer", Assert.Single(report.Findings).Cause, StringComparison.Ordinal);
        Assert.Empty(Wall().Replacements);
    }

    private static ImportFiles Import(string text, PlantTable? table = null)
    {
        var file = new SourceFile("scope.csv", Encoding.UTF8.GetBytes(text));
        var files = new ImportFiles(file, null, new ImportOptions(), Erin, IsEngineer: true);
        return table is { } kind
            ? files with
            {
                Readings = null,
                Tables = new Dictionary<PlantTable, SourceFile> { [kind] = file },
            }
            : files;
    }

    private static PinWork Pin(WorkId work, bool? isIn) => new(First, new PinRequest(work, isIn, Why), Erin);

    private static RequestShutdownMove Ask(DateOnly to) => new(First, new MoveRequest(to, Why), Erin);

    private static DecideShutdownMove Decide(DateOnly to, bool isApproved) =>
        new(First, new MoveDecision(to, isApproved, Why), Erin);

    private List<PlanTask> TasksOf(Plan plan) => Plant.Decisions.WorkOfAsync(plan).Result.Tasks;

    private Plan Issue(DateOnly shutdown)
    {
        var id = Given(new DraftPlan(null, null, Erin) { Shutdown = shutdown }).Id;
        Given(new ApprovePlan(id, Why, Erin));
        return Given(new IssuePlan(id, Erin));
    }
}
