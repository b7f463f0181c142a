using System.Text.Json;
using CsCheck;
using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Consequences.Tables;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using static RbiPlatform.Assessment.Tests.Equipment.Listed;

namespace RbiPlatform.Assessment.Tests.Equipment;

/// <summary>The expected values were worked out apart from the product, from the steps in the manual.</summary>
public sealed class ConsequenceTests
{
    [Fact]
    public void A_kerosene_drum_has_the_areas_and_costs_of_the_hand_calculation()
    {
        var leak = Assess(KeroseneDrum).Consequence!;

        Near(0.751876, leak.Holes[0].RateKgPerSecond);
        Near(245.529, leak.EquipmentAreaM2);
        Near(645.25, leak.InjuryAreaM2);
        Near(11_241.8, leak.Cost.Repair);
        Near(1_227_650, leak.Cost.Surroundings);
        Near(2_255_960, leak.Cost.Production);
        Near(1_613_130, leak.Cost.Injury);
        Near(7_224.99, leak.Cost.CleanUp);
        Near(5_115_200, leak.Cost.Total);
        Assert.Equal(("C", "D", "D"), (leak.AreaCategory, leak.CostCategory, leak.Category));
    }

    [Fact]
    public void A_steam_line_hurts_people_and_damages_nothing()
    {
        var leak = Assess(
            "nps=6; fluid=HP steam; operating_pressure_mpa=4; operating_temperature_c=250; inventory_kg=200; group_inventory_kg=5000"
        ).Consequence!;

        Near(0.161187, leak.Holes[0].RateKgPerSecond);
        Near(642.715, leak.Holes[1].MassKg);
        Near(111.465, leak.Holes[3].RateKgPerSecond);
        Assert.Equal([false, false, true, true], leak.Holes.Select(hole => hole.IsInstantaneous));
        Near(229.555, leak.InjuryAreaM2);
        Near(90_849.7, leak.Cost.Production);
        Assert.Equal(0, leak.EquipmentAreaM2);
    }

    [Fact]
    public void A_toxic_area_lies_between_those_of_the_durations_beside_it()
    {
        var leak = Assess(
            KeroseneDrum,
            "fluid=water; operating_pressure_mpa=0.5; operating_temperature_c=40; inventory_kg=900; group_inventory_kg=900; detection=A; isolation=B; toxic=NH3; toxic_fraction=0.2"
        ).Consequence!;

        Near(122.171, leak.Holes[0].ToxicAreaM2);
        Near(1_355.24, leak.Holes[1].ToxicAreaM2);
        Near(22_824.4, leak.InjuryAreaM2);
        Assert.Equal("E", leak.AreaCategory);
    }

    [Theory]
    [InlineData("fluid=C6-C8; operating_pressure_mpa=0.05; operating_temperature_c=130", 0.0145214)]
    [InlineData("fluid=C1-C2; operating_pressure_mpa=2.9; operating_temperature_c=50", 0.165781)]
    public void Gas_flows_by_its_own_formula_below_and_above_choking(string cells, double kgPerSecond) =>
        Near(kgPerSecond, Assess(KeroseneDrum, "phase=gas", cells).Consequence!.Holes[0].RateKgPerSecond);

    [Theory]
    [InlineData("0.0001", false)]
    [InlineData("0.00011", true)]
    public void A_trace_of_a_toxic_does_not_count(string share, bool counts) =>
        Assert.Equal(
            counts,
            Assess(KeroseneDrum, $"toxic=H2S; toxic_fraction={share}").Consequence!.Holes[0].ToxicAreaM2 > 0
        );

    [Theory]
    [InlineData("Diesel", "C9-C12", null)]
    [InlineData("hot desalted crude", "C17-C25", null)]
    [InlineData("wet sour gas", "C1-C2", "H2S")]
    [InlineData("Sour water", "water", "H2S")]
    [InlineData("c25+", "C25+", null)]
    [InlineData("naphtha/water", null, null)]
    [InlineData("gas", null, null)]
    [InlineData("condensate", null, null)]
    public void A_fluid_is_found_by_its_name_and_never_guessed(string name, string? fluid, string? toxic)
    {
        var named = MethodTables.BuiltIn.FluidNamed(name);

        Assert.Equal((fluid, toxic), (named?.Fluid.Id, named?.Toxic));
    }

    [Theory]
    [InlineData("kind=storage tank", "tank")]
    [InlineData("kind=fired heater", "fired heater")]
    [InlineData("fluid=molten sulfur", "molten sulfur")]
    [InlineData("fluid=", "no fluid")]
    [InlineData("toxic=phosgene", "phosgene")]
    [InlineData("operating_pressure_mpa=-0.09", "vacuum")]
    [InlineData("operating_pressure_mpa=", "no pressure")]
    [InlineData("operating_temperature_c=1200", "beyond")]
    public void Input_outside_the_method_asks_for_a_typed_consequence_and_takes_it(string cell, string cause)
    {
        var piece = Assess(KeroseneDrum, cell);

        Assert.Equal((null, null, null), (piece.Consequence, piece.RiskPerYear, piece.Level));
        Assert.Contains(cause, piece.Notes[0], StringComparison.Ordinal);
        Assert.Contains("type a failure cost", piece.Notes[0], StringComparison.Ordinal);
        var typed = Assess(KeroseneDrum, cell, "failure_cost=50000; consequence_category=D").Consequence!;
        Assert.Equal((50_000, "D"), (typed.Cost.Total, typed.Category));
    }

    [Fact]
    public void An_inventory_group_adds_up_its_members()
    {
        var plant = Plant(
            "{}",
            Row("E", KeroseneDrum, "group_inventory_kg=; inventory_group=Loop 1"),
            Row("F", "inventory_kg=48000; inventory_group=loop-1"),
            Row("G", "inventory_kg=9e6; inventory_group=Loop 2")
        );

        Near(5_115_200, Assess(plant).Consequence!.Cost.Total);
    }

    [Fact]
    public void A_process_unit_has_its_own_figures_and_the_sites_for_the_rest()
    {
        const string Settings =
            """{"consequence": {"peoplePerM2": 0.001}, "processUnits": {"crude unit": {"consequence": {"injuryCost": 1e7}}}}""";
        var plant = Plant(
            Settings,
            Row("E", KeroseneDrum, "process_unit=Crude unit"),
            Row("F", KeroseneDrum, "process_unit=Coker")
        );

        Near(4 * 1_613_130, Assess(plant).Consequence!.Cost.Injury);
        Near(2 * 1_613_130, Assess(plant, "F").Consequence!.Cost.Injury);
    }

    [Fact]
    public void The_same_site_in_another_currency_has_the_same_cost()
    {
        const string InTenths = """
            {"consequence": {"costIndex": 10, "injuryCost": 5e7, "equipmentCostPerM2": 5e4, "productionLossPerDay": 1e6, "cleanUpCostPerM3": 1e4}}
            """;

        Near(51_152_000, Assess(Plant(InTenths, Row("E", KeroseneDrum))).Consequence!.Cost.Total);
    }

    [Fact]
    public void A_companys_table_takes_the_place_of_ours_and_has_another_fingerprint()
    {
        const string Settings = """
            {"tables": {"mitigation": [["mitigation", "reduction"], ["none", 0], ["blowdown", 0.25], ["deluge", 0.2], ["foam", 0.15], ["monitors", 0.525]]}}
            """;
        var plant = Plant(Settings, Row("E", KeroseneDrum));

        Near(245.529 / 2, Assess(plant).Consequence!.EquipmentAreaM2);
        var changed = Assert.Single(
            plant
                .Settings.Tables.Describe(ModelVersion.Newest)
                .Except(MethodTables.BuiltIn.Describe(ModelVersion.Newest))
        );
        Assert.Equal(("mitigation", true), (changed.Name, changed.IsReplaced));
    }

    [Theory]
    [InlineData("""{"fluid": []}""", "no table 'fluid'")]
    [InlineData("""{"holes": [["hole", "diameter_mm"], ["small"]]}""", "equally long")]
    [InlineData("""{"holes": [["hole", "diameter_mm"], ["small", 6]]}""", "no row for medium")]
    [InlineData("""{"holes": [["hole", "diameter_mm"], ["small", "six"]]}""", "row 2: 'six'")]
    [InlineData("""{"holes": [["hole", "size"], ["small", 6]]}""", "no column diameter_mm")]
    public void A_table_that_is_wrong_is_refused_with_its_row(string tables, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<RefusedException>(() => PlantSettings.Parse($$"""{"tables": {{tables}} }""")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Every_built_in_table_comes_back_from_a_settings_file_unchanged() =>
        Assert.All(ModelVersion.Newest.Tables, table =>
        {
            var settings = PlantSettings.Parse(
                $$"""{"tables": {"{{table.Name}}": {{table.BuiltIn.ToJson().ToJsonString()}} } }"""
            );
            Assert.Equal(table.BuiltIn.Fingerprint(), settings.Tables.CellsOf(table).Fingerprint());
        });

    [Fact]
    public void An_improvement_saves_what_the_changed_row_would()
    {
        var before = Assess(KeroseneDrum).Consequence!;
        var better = before.Improvements.Single(one => one.Change == "Detection A and isolation A");

        Near(
            Assess(KeroseneDrum, "detection=A; isolation=A").Consequence!.Cost.Total,
            before.Cost.Total - better.SavedCost
        );

        // At 180 °C this fluid is on the edge of igniting by itself.
        Assert.Equal("Operating temperature", before.Sensitivities[0].Input);
        Near(
            Assess(KeroseneDrum, "operating_temperature_c=190").Consequence!.Cost.Total,
            before.Cost.Total * (1 + before.Sensitivities[0].CostShare)
        );
    }

    [Fact]
    public void Any_row_gives_finite_figures_or_says_why_not_and_an_empty_kind_or_phase_never_lowers_the_cost()
    {
        string[][] columns =
        [
            ["kind=drum", "kind=column", "kind=air-cooler", "kind=pipe; nps=1", "kind=pipe; nps=24", "kind=filter"],
            [
                .. ConsequenceTables.Fluids.BuiltIn.Rows.Select(row =>
                    $"fluid={row.Text("fluid").Replace("water", "steam", StringComparison.Ordinal)}"
                ),
            ],
            ["phase=gas", "phase=liquid"],
            [
                "operating_pressure_mpa=1e-6",
                "operating_pressure_mpa=0.08",
                "operating_pressure_mpa=3",
                "operating_pressure_mpa=1000",
            ],
            [
                "operating_temperature_c=-196",
                "operating_temperature_c=30",
                "operating_temperature_c=240",
                "operating_temperature_c=727",
                "",
            ],
            ["inventory_kg=0.001", "inventory_kg=4536", "inventory_kg=1e9", ""],
            ["toxic=HF; toxic_fraction=1", "toxic=chlorine", "toxic_fraction=0.01", ""],
            ["detection=A; isolation=A; mitigation=blowdown", "detection=B", ""],
        ];
        Gen.Int[0, 1_000]
            .Array[columns.Length]
            .ForAll(1_500, picks =>
            {
                string[] cells = [.. columns.Select((options, index) => options[picks[index] % options.Length])];
                var piece = Assess(cells);

                // Neither NaN nor infinity can be written.
                Assert.NotEmpty(JsonSerializer.Serialize(piece, ProductJson.Results));
                Assert.True(piece.Consequence?.Cost.Total > 0 || piece.Flags.Contains(EquipmentFlags.NoConsequence));

                // The name "steam" gives the phase, so there an empty cell is no gap.
                string[] gaps = cells.Contains("fluid=steam") ? ["kind="] : ["kind=", "phase=", "mitigation="];
                foreach (var emptied in piece.Consequence is null ? [] : gaps)
                {
                    Assert.False(
                        Assess([.. cells, emptied]).Consequence?.Cost.Total
                            < piece.Consequence!.Cost.Total * (1 - 1e-12),
                        emptied
                    );
                }
            });
    }

    private static void Near(double expected, double? actual) => Assert.Equal(1, actual!.Value / expected, 1e-5);
}
