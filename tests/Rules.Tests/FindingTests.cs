using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions.V2;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Ingestion.Previews;

namespace RbiPlatform.Rules.Tests;

public sealed class FindingTests : Specification
{
    private static readonly ComponentDetails Designed = Pipe("A") with
    {
        DiameterMm = 168.3,
        PressureMpa = 6,
        AllowableStressMpa = 138,
        YieldStrengthMpa = 241,
        TensileStrengthMpa = 414,
    };

    public FindingTests() => GivenWall();

    public static TheoryData<string> WorseInputs => ["pressure", "minimum", "yield strength", "joint efficiency"];

    private ComponentAssessment Figures => Plant.History.Model.Assess(Plant.History.Plant(), Today).Components.Single();

    [Fact]
    public void A_recheck_is_offered_as_evidence_and_only_the_exclusion_closes_the_finding()
    {
        Given(
            new RecordReadings([Read("thin", 3), Read("recheck", 6.8) with { Date = new DateOnly(2026, 1, 2) }], Ian)
        );

        var finding = Assert.Single(Figures.Findings!);
        Assert.Equal(
            (FindingKinds.BelowMinimum, "thin", 6.8),
            (finding.Kind, finding.Entries.Single(), finding.Recheck!.ThicknessMm)
        );
        Given(Change(ChangeKind.Exclude, reading: "thin"));
        Assert.Null(Figures.Findings);
    }

    [Theory]
    [InlineData(ChangeKind.Replace)]
    [InlineData(ChangeKind.Retire)]
    public void A_decision_closes_only_what_was_on_record_when_it_was_made(ChangeKind kind)
    {
        Given(new RecordReadings([Read("old", 3) with { Date = Today }], Ian));
        Given(Change(kind, Today));
        Assert.Null(Figures.Findings);

        Given(new RecordReadings([Read("new", 9.9) with { Date = Today, Note = "leak at the new weld" }], Ian));
        Assert.Contains(Figures.Findings!, finding => finding.Kind == FindingKinds.Hole);
    }

    [Fact]
    public void Excluding_a_thin_reading_leaves_the_crack_in_its_remark_open()
    {
        Given(new RecordReadings([Read("both", 3) with { Note = "crack 150 mm" }], Ian));
        Given(Change(ChangeKind.Exclude, reading: "both"));
        Assert.Equal(FindingKinds.Crack, Assert.Single(Figures.Findings!).Kind);

        Given(Change(ChangeKind.Exclude, reading: "2026-01-01"));
        Assert.Null(Figures.Findings);
    }

    [Fact]
    public void A_thick_reading_does_not_fill_a_pit()
    {
        var pit = Read("pit", 7) with { Flaw = new Flaw(10, 3) { WallIsAssumed = true } };
        Given(new RecordReadings([pit, Read("thick", 9.5, 2025)], Ian));

        Assert.Equal(4.2, Figures.LastReading!.ThicknessMm);
        Assert.Equal("pit", Assert.Single(Figures.Findings!).Entries.Single());
    }

    [Fact]
    public void A_flaw_that_leaves_less_than_the_thickness_beside_it_counts()
    {
        Given(new RecordReadings([Read("flawed", 7) with { Flaw = new Flaw(7, 5) }], Ian));

        Assert.Equal("flawed", Assert.Single(Figures.Findings!).Entries.Single());
    }

    [Theory]
    [InlineData("316L", "5S", 1.055)]
    [InlineData("-", "10S", 1.525)]
    [InlineData("A312 TP304", "40S", 2.3)]
    [InlineData("A106 B, 316L clad", "5S", 2.3)]
    public void Light_alloy_pipe_is_not_held_to_the_minimums_of_carbon_steel(
        string material,
        string schedule,
        double minimumMm
    )
    {
        var attributes = new Dictionary<string, string>
        {
            ["material"] = material,
            ["nps"] = "4",
            ["schedule"] = schedule,
        };
        var row = PipeColumns.Complete(new ComponentDetails("S") { Attributes = attributes });

        Assert.Equal(minimumMm, WallLimits.For(row, row.NominalMm, PlantSettings.Default.Plant).CodeMm!.Value, 0.01);
        Assert.Equal(2.3, WallLimits.For(row, row.NominalMm, ModelVersion2.Instance.ParseSettings("{}").Plant).CodeMm);
    }

    [Theory]
    [InlineData("Profile RT", false)]
    [InlineData("radiography", false)]
    [InlineData("UT", true)]
    [InlineData("RT and PAUT", true)]
    [InlineData(null, true)]
    public void Only_a_method_that_heat_affects_is_corrected(string? method, bool isCorrected)
    {
        Given(new RecordReadings([Read("hot", 6.8) with { TemperatureC = 300, Method = method }], Ian));

        Assert.Equal(isCorrected, Figures.LastReading!.ThicknessMm < 6.8);
        Assert.Equal(isCorrected, Figures.Flags.Contains(ComponentFlags.HotReading));
    }

    [Fact]
    public void Bringing_forward_never_puts_off()
    {
        RecordChanges By(DateOnly day) =>
            new([new ComponentChange("A", ChangeKind.Defer, "Why.") { Forward = true, Date = day }], Erin);
        Given(By(Today.AddDays(10)));

        Refuses(By(Today.AddDays(20)), "would put it off", RefusalKind.Conflict);
    }

    [Fact]
    public void A_thin_reading_of_a_retired_wall_brings_it_back_into_the_plan_and_a_sound_one_is_flagged()
    {
        Given(Change(ChangeKind.Retire, new DateOnly(2025, 1, 1)));
        Given(new RecordReadings([Read("sound", 6.8)], Ian));
        Assert.Equal([ComponentFlags.Retired, ComponentFlags.ReadAfterRetirement], Figures.Flags);

        Given(new RecordReadings([Read("thin", 3)], Ian));
        Assert.Equal(
            (RiskLevel.High, Safeguards.BelowMinimum),
            (Figures.Risk!.Level, Figures.NextInspection!.Safeguard)
        );
    }

    [Fact]
    public void A_date_that_was_brought_forward_is_deferred_from_there_and_holds_again_when_the_deferral_is_cancelled()
    {
        var (early, later) = (Today.AddDays(100), Today.AddDays(130));
        Given(new RecordReadings([Read("today", 6.7) with { Date = Today }], Ian));
        Given(
            new RecordChanges(
                [new ComponentChange("A", ChangeKind.Defer, "Doubt.") { Date = early, Forward = true }],
                Erin
            )
        );

        Given(Change(ChangeKind.Defer, later));
        Assert.Equal((later, early), (Figures.NextInspection!.Date, Figures.NextInspection.Deferral!.From));

        Given(
            new RecordChanges([new ComponentChange("A", ChangeKind.Defer, "Access after all.") { Cancel = true }], Erin)
        );
        Assert.Equal(early, Figures.NextInspection!.Date);
    }

    [Fact]
    public void A_date_that_would_move_nothing_or_risk_too_much_is_refused()
    {
        Refuses(Change(ChangeKind.Defer, Today.AddDays(5)), "would defer nothing", RefusalKind.Conflict);
        Refuses(Change(ChangeKind.Defer, Today.AddYears(8)), "a deferral may reach only 10%", RefusalKind.Conflict);
    }

    [Theory]
    [MemberData(nameof(WorseInputs))]
    public void A_derating_lapses_when_an_input_gets_worse(string input)
    {
        Given(new SaveComponent(Designed, "Design data.", Erin));
        Given(new RecordReadings([Read("thin", 4.8)], Ian));
        var sizing = new ThinAreaSizing { LengthMm = 50, OperatingPressureMpa = 3 };
        Given(
            new AcceptFitness("A", new AcceptanceRequest("modified-b31g", Today.AddDays(60), "Short.", sizing), Erin)
        );
        Assert.Null(Figures.Findings);

        var worse = input switch
        {
            "pressure" => Designed with { PressureMpa = 12 },
            "minimum" => Designed with { MinimumMm = 5.5 },
            "yield strength" => Designed with { YieldStrengthMpa = 200 },
            _ => Designed with { JointEfficiency = 0.85 },
        };
        Given(new SaveComponent(worse, "Corrected.", Erin));

        Assert.Contains(input, Figures.Acceptance!.Lapsed, StringComparison.Ordinal);
        Assert.Contains(ComponentFlags.OpenFinding, Figures.Flags);
    }

    [Theory]
    [InlineData("A flaw is now 900 mm long")]
    [InlineData("The settings now have the rate rise 10 times")]
    public void An_acceptance_lapses_with_a_longer_flaw_or_a_coming_rise_in_the_rate(string cause)
    {
        Given(new SaveComponent(Designed, "Design data.", Erin));
        Given(new RecordReadings([Read("thin", 4.8)], Ian));
        var request = new AcceptanceRequest(
            "modified-b31g",
            Today.AddDays(60),
            "Short.",
            new ThinAreaSizing { LengthMm = 40 }
        );
        Given(new AcceptFitness("A", request, Erin));

        if (cause.Contains("flaw", StringComparison.Ordinal))
        {
            Given(
                new RecordReadings(
                    [
                        Read("long", 4.8) with
                        {
                            Date = Today,
                            Flaw = new Flaw(10, 5.2) { LengthMm = 900 },
                        },
                    ],
                    Ian
                )
            );
        }
        else
        {
            Given(
                new ChangeSettings(
                    """{"gamma": {"rateChangeDate": "2026-07-01", "rateChangeFactor": 10}}""",
                    "Sour feed.",
                    Erin
                )
            );
        }

        Assert.StartsWith(cause, Figures.Acceptance!.Lapsed, StringComparison.Ordinal);
    }

    [Fact]
    public void A_forecast_that_outruns_an_acceptance_makes_the_wall_due_and_neither_opens_nor_closes_a_finding()
    {
        Given(new SaveComponent(Designed, "Design data.", Erin));
        Given(new RecordReadings([Read("thin", 4.8)], Ian));
        var sizing = new ThinAreaSizing { LengthMm = 40 };
        Given(
            new AcceptFitness("A", new AcceptanceRequest("modified-b31g", Today.AddDays(60), "Short.", sizing), Erin)
        );
        Assert.Null(Figures.Acceptance!.Doubted);

        Given(
            new ChangeSettings(
                """{"gamma": {"rateChangeDate": "2026-06-01", "rateChangeFactor": 10}}""",
                "Sour feed.",
                Erin
            )
        );

        Assert.StartsWith("The forecast now has it lose", Figures.Acceptance!.Doubted, StringComparison.Ordinal);
        Assert.Equal((null, null), (Figures.Acceptance.Lapsed, Figures.Findings));
        Assert.Equal(
            (Today, Safeguards.AcceptanceDoubted),
            (Figures.NextInspection!.Date, Figures.NextInspection.Safeguard)
        );
        Assert.Contains(
            "in doubt",
            ActionFindings.Of(Figures, shutdown: null)!.Request.Reason,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_life_that_ends_within_a_year_calls_for_an_action_without_any_shutdown()
    {
        Given(new RecordReadings([Read("late", 5.6, 2026)], Ian));

        Assert.Equal(ActionFindings.ShortLife, ActionFindings.Of(Figures, shutdown: null)!.Cause.Name);
    }

    [Fact]
    public void The_action_of_an_open_finding_cannot_be_cancelled_and_has_a_successor_when_it_is_done()
    {
        Given(new RecordReadings([Read("cracked", 6.8) with { Note = "crack at the seam" }], Ian));
        Plant.Decisions.Follow([Figures], Plant.Now.Stamp(ActionFollowUp.Author));
        var update = new ActionUpdate("A-1") { State = ActionStates.Cancelled, Note = "No time." };

        Refuses(new UpdateActions([update], Erin, IsEngineer: true), "has an open finding", RefusalKind.Conflict);
        var report = When(new UpdateActions([update with { State = ActionStates.Done }], Ian))
            .Then(typeof(ActionUpdated), typeof(ActionOpened));
        Assert.Contains("A-2 asks for that", Assert.Single(report.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_preview_gives_what_the_decision_then_does_and_records_nothing()
    {
        var replace = Change(ChangeKind.Replace, Today);
        var (before, position) = (Figures.NextInspection!.Date, Plant.History.Position);

        var effect = Assert.Single(
            (await DecisionPreviews.OfAsync(Plant.History, PreviewDecision.Of(replace), Plant.Now)).Walls
        );

        Assert.Equal(position, Plant.History.Position);
        Given(replace);
        Assert.Equal((before, Figures.NextInspection), (effect.Before!.Due!.Value, effect.Due));
        Assert.NotEqual(before, effect.Due!.Date);
    }

    [Fact]
    public void A_stale_register_form_keeps_a_colleagues_change_and_is_refused_where_both_changed_the_same_column()
    {
        var opened = Plant.History.Position;
        Given(new SaveComponent(Pipe("A") with { MinimumMm = 6 }, "Rerated.", "Ed"));

        Given(new SaveComponent(Pipe("A") with { PipingClass = 1 }, "Classed.", Erin) { Since = opened });

        Assert.Equal((6, 1), (Wall().Details.MinimumMm, Wall().Details.PipingClass));
        Refuses(
            new SaveComponent(Pipe("A") with { MinimumMm = 4 }, "Lower.", Erin) { Since = opened },
            "has changed minimum",
            RefusalKind.Conflict
        );
    }

    private static RecordChanges Change(ChangeKind kind, DateOnly? date = null, string? reading = null) =>
        new([new ComponentChange("A", kind, "Because.") { Date = date, Reading = reading }], Erin);
}
