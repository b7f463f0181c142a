using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Tests.Equipment;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Threats;

public sealed class InspectionCreditTests
{
    private const string Ssc = "sulfide-cracking";

    [Theory]
    [InlineData("cui", "insulation removed", 50.0, null, "Grade B")]
    [InlineData("cui", "RT", 50.0, null, "Grade C")]
    [InlineData("cui", "RT", 50.0, "A", "Grade C")]
    [InlineData("cui", "RT", 100.0, "D", "Grade D")]
    [InlineData("cui", "RT", 4.0, null, "No credit")]
    [InlineData("cui", "visual", 100.0, "A", "No credit")]
    [InlineData("cui", "RT", null, null, "No credit")]
    [InlineData("chloride-cracking", "UT", 100.0, null, "Grade B")]
    [InlineData("chloride-cracking", "UT", null, "A", "Grade B")]
    [InlineData(Ssc, "WFMT", 75.0, null, "Grade B")]
    [InlineData(Ssc, "UT thickness", 100.0, "A", "No credit")]
    [InlineData("internal", "on-stream", null, null, "No credit")]
    public void A_grade_follows_from_the_technique_and_the_coverage(
        string threat,
        string technique,
        double? coverage,
        string? grade,
        string expected
    )
    {
        var piece = new Piece().Inspect(
            Piece.Inspection("2025-01-01", threat, grade) with
            {
                Technique = technique,
                CoveragePercent = coverage,
            }
        );

        var standing = InspectionWording.Standing(
            new PieceFacts(piece.List.HistoryOf("E")!, piece.Plant, [], Piece.Today)
        );

        Assert.StartsWith(expected, standing.Single().Effect, StringComparison.Ordinal);
    }

    [Fact]
    public void One_campaign_counts_once_however_many_days_it_is_logged_on()
    {
        var piece = new Piece(Piece.Sour)
            .Inspect("2023-05-20", Ssc, "C")
            .Inspect("2023-05-21", Ssc, "C")
            .Inspect("2023-06-01", Ssc, "C");

        Assert.Equal(3 * Math.Pow(3, 1.1), piece.Threat(Ssc).DamageFactor!.Value, 0.02);
    }

    [Fact]
    public void A_crack_stays_open_past_a_clean_inspection_and_its_repair_earns_the_credit()
    {
        var piece = new Piece(Piece.Sour).Inspect("2024-06-01", Ssc, "A", "damage").Inspect("2025-01-01", Ssc, "A");
        Assert.Equal((1, Piece.Day("2024-06-01")), (piece.Assess().Findings.Count, piece.Task(Ssc).Date));
        Assert.Equal(100 * Math.Pow(20, 1.1), piece.Threat(Ssc).DamageFactor!.Value, 1);

        piece.Inspect("2025-02-01", Ssc, null, "repaired");
        Assert.Empty(piece.Assess().Findings);
        Assert.Equal("high", piece.Threat(Ssc).Susceptibility);
        Assert.Equal(Math.Pow(516 / 365.25, 1.1), piece.Threat(Ssc).DamageFactor!.Value, 1e-6);

        Assert.Single(piece.Withdraw(piece.LastRecord).Assess().Findings);
    }

    [Fact]
    public void Accepted_damage_is_open_again_when_the_acceptance_expires_or_the_pressure_or_the_damage_changes()
    {
        static Piece Accepted() =>
            new Piece(Piece.Sour).Inspect("2026-01-01", Ssc, "A", "damage").Judge(Ssc, Verdicts.Accepted, "2027-06-01");

        Assert.Equal((0, Piece.Day("2027-06-01")), (Accepted().Assess().Findings.Count, Accepted().Task(Ssc).Date));
        Assert.Single(Accepted().Assess("2027-06-02").Findings);
        Assert.Single(Accepted().Describe("E", "pressure_mpa=2.5").Assess().Findings);
        Assert.Equal(2, Accepted().Inspect("2026-02-01", Ssc, "C", "damage").Assess().Findings.Count);
    }

    [Fact]
    public void Each_kind_of_work_resets_what_it_should()
    {
        static Piece Worn() => new(Piece.Insulated, Piece.Sour, "insulation_condition=poor");
        var before = Worn().Threat("cui", "2026-06-01");

        var recoated = Worn().Work("2026-06-01", EquipmentWork.Recoated).Threat("cui");
        Assert.Equal(
            (before.DamageFactor, before.DamageFactor),
            (recoated.DamageFactor, recoated.Horizon!.DamageFactor)
        );

        var lagged = Worn().Work("2026-06-01", EquipmentWork.Reinsulated).Threat("cui");
        Assert.Equal(before.DamageFactor, lagged.DamageFactor);
        Assert.Equal(0.127 * 1.25 * 0.75, lagged.RateMmPerYear!.Value, 1e-9);

        Assert.Equal("low", Worn().Work("2026-01-01", EquipmentWork.HeatTreated).Threat(Ssc).Susceptibility);
        Assert.Single(
            Worn()
                .Inspect("2025-01-01", Ssc, "A", "damage")
                .Work("2026-01-01", EquipmentWork.HeatTreated)
                .Assess()
                .Findings
        );

        var renewed = Worn().Inspect("2025-01-01", Ssc, "A", "damage").Work("2026-01-01", EquipmentWork.Replaced);
        Assert.Equal((0, 10), (renewed.Assess().Findings.Count, renewed.Threat(Ssc).DamageFactor));
        Assert.Equal(Piece.Day("2031-01-01"), renewed.Task("external-visual").Date);
    }

    [Fact]
    public void A_measured_loss_replaces_a_lower_rate_but_not_a_higher_one()
    {
        static ThreatFigures Measured(double mm, string grade) =>
            new Piece(Piece.Insulated)
                .Inspect(
                    Piece.Inspection("2026-06-01", "cui", grade) with
                    {
                        Values = Piece.Values(("thinnest_mm", mm)),
                    }
                )
                .Threat("cui");

        // Six millimetres in the fifteen years after its coat's five.
        Assert.Equal(0.4, Measured(10, "D").RateMmPerYear!.Value, 1e-3);
        Assert.Equal(0.15875, Measured(15.9, "B").RateMmPerYear!.Value, 1e-9);
        Assert.True(Measured(15.9, "B").DamageFactor < 1);
        Assert.True(Measured(15.9, "C").DamageFactor > 50);
    }

    [Fact]
    public void Wall_that_is_lost_inside_gets_no_credit_outside()
    {
        var piece = new Piece(Piece.Insulated);
        var wall = new EquipmentWall("w", "c", new Place(null, null, "E"), Piece.Today, Piece.Today)
        {
            LostMm = 4,
            RateMmPerYear = 0,
        };

        var thinned = ModelVersion
            .Newest.AssessEquipment("E", piece.Plant, [wall], Piece.Today)
            .Single()
            .Threats.Single(threat => threat.Id == "cui");

        Assert.Equal(
            new Piece(Piece.Insulated, "nominal_mm=12").Threat("cui").DamageFactor!.Value,
            thinned.DamageFactor!.Value,
            1e-9
        );
    }

    [Fact]
    public void The_places_that_were_stripped_say_how_many_others_are_corroded_and_how_many_more_to_strip()
    {
        static EquipmentInspection Strip(string day, string finding, int places, int corroded) =>
            Piece.Inspection(day, "cui", null, finding) with
            {
                Technique = "stripped",
                Values = Piece.Values(("places_inspected", places), ("places_corroded", corroded)),
            };
        var piece = new Piece(Piece.Insulated, "suspect_places=20").Inspect(Strip("2026-01-01", "repaired", 5, 2));
        var before = piece.Assess().LeaksPerYear;

        // Beta(3, 7) has the mean 0.3. After nine more sound places, 6 × 3/19 is within a twentieth of the twenty.
        Assert.Contains(
            "About 4.5 of the other 15 are corroded. Inspect 9 more",
            piece.Task("cui").Reason,
            StringComparison.Ordinal
        );
        piece.Inspect(Strip("2026-03-01", "none", 9, 0));
        Assert.Contains(piece.Threat("cui").Notes, note =>
            note.Contains("no more need be inspected", StringComparison.Ordinal)
        );
        Assert.True(piece.Assess().LeaksPerYear < before);
    }

    [Fact]
    public void Damage_under_one_lines_insulation_raises_its_like_in_the_unit_and_says_why()
    {
        var piece = new Piece(Piece.Insulated, "process_unit=Crude");
        foreach (
            var (id, cells) in new[]
            {
                ("like", "process_unit=crude"),
                ("hot", "process_unit=Crude; operating_temperature_c=130"),
                ("far", "process_unit=Vacuum"),
            }
        )
        {
            piece.Describe(id, Piece.Harmless, Piece.Insulated, cells);
        }

        string[] others = ["like", "hot", "far"];
        var (list, before) = (piece.List, others.Select(id => piece.Assess(id: id).LeaksPerYear).ToList());
        piece.Inspect("2026-01-01", "cui", "B", "damage");

        Assert.Equal(
            [true, false, false],
            others.Select((id, index) => piece.Assess(id: id).LeaksPerYear > before[index])
        );
        Assert.Contains(
            "(E on 2026-01-01)",
            piece.Assess(id: "like").Threats[0].Notes.Single(),
            StringComparison.Ordinal
        );
        Assert.Equal(["E", "hot", "like"], piece.List.AffectedSince(list).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Withdrawing_a_row_takes_no_finding_away()
    {
        var piece = new Piece();
        var row = piece.LastRecord;

        Assert.Equal(RiskLevel.High, piece.Inspect("2026-01-01", "cui", "B", "damage").Withdraw(row).Assess().Level);
    }

    [Fact]
    public void Damage_has_one_open_action_for_each_threat_until_it_is_closed()
    {
        var (place, stamp) = (new Place(null, null, "E"), new Stamp(default, "the platform"));
        var piece = new Piece().Inspect("2026-01-01", "cui", "B", "damage");
        List<ActionFollowUp> FollowUps(params ActionHistory[] actions) =>
            [.. DamageFollowUp.For(place, piece.Assess().Findings, actions, Piece.Today, stamp)];

        var action = ActionHistory.From("A-1", [FollowUps().Single().Opened!]);
        Assert.Empty(FollowUps(action));
        piece.Inspect("2026-02-01", "cui", "C", "damage");
        Assert.Null(FollowUps(action).Single().Updates.Single().Change.State);
        piece.Inspect("2026-03-01", "cui", null, "repaired");
        Assert.Equal(ActionStates.Done, FollowUps(action).Single().Updates.Single().Change.State);
    }

    [Fact]
    public void Equipment_that_is_not_listed_covers_thinning_only_and_is_never_low_once_there_is_a_list()
    {
        var risk = new Risk(0, 5_000, 1, "A", RiskLevel.Low, 0.1);
        var wall = new EquipmentWall("w", "c", new Place(null, null, "X"), Piece.Today, Piece.Today)
        {
            Risk = risk,
            Leak = new WallLeak(true, [0, 0]),
            Horizon = Piece.Today.AddYears(5),
        };
        EquipmentAssessment Under(PlantEquipment plant) =>
            ModelVersion.Newest.AssessEquipment("X", plant, [wall], Piece.Today).Single();

        Assert.Equal(RiskLevel.Low, Under(Listed.Plant("{}")).Level);
        Assert.Contains(EquipmentFlags.ThinningOnly, Under(Listed.Plant("{}")).Flags);
        Assert.Equal(RiskLevel.Medium, Under(new Piece().Plant).Level);
    }

    [Fact]
    public void A_measured_loss_outweighs_a_ruling_out_and_bounds_an_acceptance()
    {
        static EquipmentInspection Measured(double mm, string finding) =>
            Piece.Inspection("2026-05-01", "cui", "A", finding) with
            {
                Values = Piece.Values(("thinnest_mm", mm)),
            };
        var piece = new Piece(Piece.Insulated).Judge("cui", Verdicts.RuledOut).Inspect(Measured(12, "none"));

        Assert.True(piece.Threat("cui").RateMmPerYear > 0.26);
        Assert.Throws<RefusedException>(() => piece.Inspect(Measured(5, "none")));
        Assert.Throws<RefusedException>(() => piece.Inspect(Measured(110, "none")));
        Assert.Throws<RefusedException>(() =>
            piece.Inspect(Measured(5, "damage")).Judge("cui", Verdicts.Accepted, "2030-01-01")
        );
        Assert.Empty(piece.Judge("cui", Verdicts.Accepted, "2027-01-01").Assess().Findings);
    }

    [Fact]
    public void What_earns_no_credit_moves_no_date()
    {
        static IEnumerable<DateOnly> Dates(Piece piece) => piece.Assess().Tasks.Select(task => task.Date);
        var token = new Piece(Piece.Insulated, "suspect_places=40")
            .Inspect(Piece.Inspection("2026-01-01", "cui", "A") with { Technique = "visual" })
            .Inspect(
                Piece.Inspection("2026-02-01", "cui", null) with
                {
                    Technique = "stripped",
                    CoveragePercent = 100,
                    Values = Piece.Values(("places_inspected", 1)),
                }
            )
            .Inspect(Piece.Inspection("2026-01-01", "internal", null) with { CoveragePercent = 1 });

        Assert.Equal(Dates(new Piece(Piece.Insulated)), Dates(token));
    }
}
