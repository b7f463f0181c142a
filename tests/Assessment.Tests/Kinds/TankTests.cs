using RbiPlatform.Assessment.Tests.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Tests.Kinds;

public sealed class TankTests
{
    private const string Bottom = "tank-bottom";
    private const double Foot = 304.8;
    private const double Psi = 0.006894757;

    [Theory]
    [InlineData(40, 23_600, 0.319)]
    [InlineData(24.17, 26_000, 0.172)]
    [InlineData(8.33, 26_000, 0.1)]
    public void A_course_needs_the_wall_of_a_filed_report(double headFeet, double psi, double inches) =>
        Assert.Equal(inches, new TankShell(52 * Foot, 1, 0.7 * psi * Psi).MinimumMm(headFeet * Foot) / 25.4, 0.0005);

    [Fact]
    public void The_intervals_are_a_quarter_and_a_half_of_the_life_within_their_caps()
    {
        Assert.Equal(
            (5, 15),
            (TankShell.ExternalIntervalYears(0.109 / 0.0023), TankShell.UltrasonicIntervalYears(0.109 / 0.0023))
        );
        Assert.Equal((3, 6), (TankShell.ExternalIntervalYears(12), TankShell.UltrasonicIntervalYears(12)));
    }

    [Fact]
    public void A_thin_course_gives_a_safe_fill_height_and_brings_the_external_inspection_forward()
    {
        var circuit = new Circuit();
        var course = new ComponentDetails("C1")
        {
            Circuit = "T",
            Installed = new DateOnly(2000, 1, 1),
            NominalMm = 9.5,
            DiameterMm = 52 * Foot,
            LiquidHeadMm = 40 * Foot,
        }.WithAttribute("equipment", "E");
        circuit.Register(course);
        circuit.Read("C1", new DateOnly(2010, 1, 1), 8.5);
        circuit.Read("C1", new DateOnly(2020, 1, 1), 7.62);
        var wall = circuit.Assess().Components.Single(one => one.Id == "C1");
        var tank = ModelVersion.Newest.AssessEquipment(Tank().Plant, [wall], wall.AsOf).Single();

        // 0.3 in × 23,600 psi × 0.7 / (2.6 × 52 ft) + 1 ft.
        Assert.Equal(37.66, wall.Code.Course!.SafeHeadMm!.Value / Foot, 0.01);
        Assert.Equal(MinimumSources.LiquidHead, wall.MinimumSource);
        Assert.Contains(
            "The safe fill height is 11.47 m (37.6 ft)",
            tank.Panels[0].Paragraphs[0],
            StringComparison.Ordinal
        );
        Assert.Contains(
            "a quarter",
            tank.Tasks.Single(task => task.Id == "external-visual").Reason,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(tank.Tasks, task => task.Id == "internal");
    }

    [Theory]
    [InlineData("", "2016-06-01")]
    [InlineData("lining=fibreglass; lining_until=2010-01-01", "2016-06-01")]
    [InlineData("lining=thin-film; cathodic_protection=yes", "2023-06-01")]
    [InlineData("lining=fibreglass; cathodic_protection=yes; release_barrier=yes", "2036-06-01")]
    public void A_bottom_that_was_never_opened_has_its_first_interval(string cells, string due) =>
        Assert.Equal(Piece.Day(due), Tank(cells).Task(Bottom).Date);

    /// <summary>It had 4.8 mm, and loses 0.09 from the soil side and 0.11 from the product side.</summary>
    [Theory]
    [InlineData("", 11.3)]
    [InlineData("release_barrier=yes", 17.65)]
    [InlineData("cathodic_protection=yes", 20)]
    [InlineData("lining=thin-film", 11.3)]
    [InlineData("lining=thin-film; lining_until=2032-06-01", 16.8)]
    [InlineData("lining=thin-film; lining_until=2060-06-01; cathodic_protection=yes; release_barrier=yes", 30)]
    [InlineData("bottom_nominal_mm=8", 2.26 / (2.8 / 16 + 3.2 / 16))]
    public void The_next_internal_inspection_follows_from_both_sides(string cells, double years) =>
        Assert.Equal(years, YearsGiven(Tank(cells).Inspect(Opened(5.2, 4.8))), 0.01);

    [Fact]
    public void A_repaired_spot_no_longer_starts_the_bottom_but_still_sets_its_rate()
    {
        var found = Opened(2, 4.8, ("bottom_repaired_to_mm", 5)) with { Finding = InspectionFindings.Repaired };

        Assert.Equal(2.46 / (6.0 / 16 + 3.2 / 16), YearsGiven(Tank("bottom_nominal_mm=8").Inspect(found)), 0.01);
    }

    [Fact]
    public void A_bottom_at_its_limit_is_a_finding_whatever_the_row_says()
    {
        Assert.Throws<RefusedException>(() => Tank().Inspect(Opened(2.5, 4.8)));
        Assert.Equal(RiskLevel.High, Tank().Inspect(Opened(2.5, 4.8) with { Finding = "" }).Assess().Level);
    }

    [Fact]
    public void An_inspection_that_earns_no_credit_can_only_bring_the_date_forward()
    {
        DateOnly After(double mm) =>
            Tank()
                .Inspect(Opened(5.2, 4.8))
                .Inspect(Opened(mm, mm) with { Date = Piece.Today, CoveragePercent = 5 })
                .Task(Bottom)
                .Date;

        Assert.Equal((Piece.Day("2033-09-18"), Piece.Day("2026-11-16")), (After(6), After(3)));
    }

    [Fact]
    public void The_loss_since_the_inspection_before_counts_where_it_is_faster()
    {
        var tank = Tank().Inspect(Opened(7.2, 4.8) with { Date = Piece.Day("2018-06-01") }).Inspect(Opened(5.2, 4.8));

        Assert.Equal(2.26 / (0.5 + 0.11), YearsGiven(tank), 0.01);
    }

    [Fact]
    public void Neither_a_thicker_zone_of_the_same_outage_nor_a_bottom_still_to_be_laid_replaces_a_thin_spot()
    {
        var tank = Tank("bottom_installed=2030-01-01")
            .Inspect(Opened(5.2, 4.8))
            .Inspect(Opened(7, 7) with { Date = Piece.Day("2022-06-02") });

        Assert.Equal(11.3, YearsGiven(tank), 0.01);
        Assert.Throws<RefusedException>(() => Tank("bottom_nominal_mm=8").Inspect(Opened(12, 7)));
    }

    [Fact]
    public void A_sample_of_patches_starts_the_bottom_from_its_bound()
    {
        var sampled = Opened(5.2, 4.8, ("floor_patches", 900));
        var cells = sampled.Values!.ToDictionary();
        cells["sample"] = new CellValue("5.2 5.5 5.6 5.7 5.7 5.8 5.8 5.9 5.9 5.9 6.0 6.0 6.1 6.1");
        var tank = Tank().Inspect(sampled with { Values = cells });

        Assert.InRange(YearsGiven(tank), 0, 5);
        Assert.Contains(tank.Assess().Panels, panel => panel is { Id: "thinnest", Plot: not null });
    }

    [Fact]
    public void Its_consequence_is_the_typed_one_and_says_so() =>
        Assert.Contains("Level 1 does not cover a tank, so the typed consequence is taken.", Tank().Assess().Notes);

    private static Piece Tank(string cells = "") => new("kind=storage tank", cells);

    private static double YearsGiven(Piece tank) => Years.Between(Piece.Day("2022-06-01"), tank.Task(Bottom).Date);

    private static EquipmentInspection Opened(double soil, double product, params (string, double)[] more) =>
        Piece.Inspection("2022-06-01", Bottom, null) with
        {
            Values = Piece.Values([
                ("soil_side_remaining_mm", soil),
                ("product_side_remaining_mm", product),
                ("soil_side_rate_mm_per_year", 0.09),
                ("product_side_rate_mm_per_year", 0.11),
                .. more,
            ]),
        };
}
