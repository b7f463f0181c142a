using RbiPlatform.Assessment.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Threats;

public sealed class ScreeningTests
{
    [Theory]
    [InlineData("carbon-steel", "SA-516-70;A106 Gr. B;CS;Carbon steel;API 5L X52;A333-6;P265GH;LTCS;A234 WPB;516-70N")]
    [InlineData("c-0.5mo", "C-0.5Mo;C-½Mo;A335 P1;SA-204 B;16Mo3")]
    [InlineData("cr-mo", "1.25Cr-0.5Mo;1¼Cr-½Mo;2 1/4 Cr;A335 P11;P91;SA-387-22;5Cr;13CrMo4-5;10CrMo9-10")]
    [InlineData("12cr", "410S;12Cr;SA-240 405")]
    [InlineData("304", "304L;SS304;A312 TP304H;1.4301;Stainless steel;304/316")]
    [InlineData("316", "316L;SS 316;TP321;347H;1.4404;S31603")]
    [InlineData("other", "Duplex stainless steel;2205;Alloy 625;Monel 400;GRP;22Cr")]
    [InlineData(null, "steel;unobtainium;CS + 316L clad;SA-516-70 w/ SS lining;CS/304;Alloy;FRP lined steel")]
    public void A_material_is_known_by_its_usual_spellings_and_two_at_once_are_none(string? expected, string names) =>
        Assert.All(names.Split(';'), name => Assert.Equal(expected, Materials.ClassOf(name)));

    [Theory]
    [InlineData("caustic-cracking", "caustic_percent=20; operating_temperature_c=72", "high")]
    [InlineData("caustic-cracking", "caustic_percent=4; operating_temperature_c=40; heat_traced=yes", "medium")]
    [InlineData(
        "caustic-cracking",
        "caustic_percent=5; operating_temperature_c=40; heat_traced=no; steamed_out=yes",
        "medium"
    )]
    [InlineData(
        "caustic-cracking",
        "caustic_percent=4; operating_temperature_c=40; heat_traced=no; steamed_out=yes",
        "low"
    )]
    [InlineData(
        "caustic-cracking",
        "caustic_percent=25; operating_temperature_c=65; heat_traced=no; steamed_out=no",
        null
    )]
    [InlineData(
        "amine-cracking",
        "amine=DIPA; amine_lean=yes; operating_temperature_c=38; heat_traced=no; steamed_out=no",
        "medium"
    )]
    [InlineData(
        "amine-cracking",
        "amine=DEA; amine_lean=yes; operating_temperature_c=59; heat_traced=no; steamed_out=no",
        null
    )]
    [InlineData("amine-cracking", "amine=DEA; amine_lean=yes; operating_temperature_c=83", "medium")]
    [InlineData("amine-cracking", "amine=MDEA; amine_lean=yes; operating_temperature_c=40; heat_traced=yes", "low")]
    [InlineData("sulfide-cracking", $"{Piece.Sour}; hardness_hb=238", "high")]
    [InlineData("sulfide-cracking", $"{Piece.Sour}; pwht=yes", "low")]
    [InlineData("sulfide-cracking", $"{Piece.Sour}; ph=7; pwht=yes; hardness_hb=250", null)]
    [InlineData("sulfide-cracking", $"{Piece.Sour}; ph=8.5; cyanide=yes", "high")]
    [InlineData("hydrogen-cracking", $"{Piece.Sour}; ph=8; product_form=plate; steel_sulfur_percent=0.01", "medium")]
    [InlineData("hydrogen-cracking", $"{Piece.Sour}; ph=8; product_form=plate; steel_sulfur_percent=0.011", "high")]
    [InlineData("hydrogen-cracking", $"{Piece.Sour}; pwht=yes", "low")]
    [InlineData(
        "chloride-cracking",
        "material=304; free_water=yes; chloride_ppm=10; ph=10; operating_temperature_c=66",
        "low"
    )]
    [InlineData(
        "chloride-cracking",
        "material=304; free_water=yes; chloride_ppm=101; ph=7; operating_temperature_c=67",
        "high"
    )]
    [InlineData(
        "chloride-cracking",
        "material=304; free_water=yes; chloride_ppm=2000; ph=11; operating_temperature_c=100",
        "medium"
    )]
    [InlineData("external-chloride-cracking", "material=304; operating_temperature_c=100; climate=severe", "medium")]
    [InlineData(
        "external-chloride-cracking",
        "material=304; operating_temperature_c=80; climate=arid; insulation=other",
        "low"
    )]
    [InlineData("external-chloride-cracking", "material=304; operating_temperature_c=80; climate=arid", null)]
    public void Susceptibilities_are_those_of_the_method(string threat, string cells, string? expected)
    {
        var piece = new Piece(cells).Assess();

        Assert.Equal(expected, piece.Threats.SingleOrDefault(one => one.Id == threat)?.Susceptibility);
        Assert.Equal(expected is null, piece.RuledOut.Any(one => one.Id == threat));
    }

    [Theory]
    [InlineData("htha", "operating_temperature_c=200; hydrogen_mpa=0.4", 5000)]
    [InlineData("htha", "material=P11; operating_temperature_c=400; hydrogen_mpa=5; htha_limit_c=428", 2000)]
    [InlineData("htha", "material=P11; operating_temperature_c=400; hydrogen_mpa=5; htha_limit_c=450", 100)]
    [InlineData("brittle-fracture", "coldest_temperature_c=-40; reference_temperature_c=-18; nominal_mm=25.4", 220)]
    [InlineData(
        "brittle-fracture",
        "coldest_temperature_c=-40; reference_temperature_c=-12.5; nominal_mm=31.75",
        563.75
    )]
    [InlineData(
        "vibration",
        "kind=pipe; vibration_failures=one; shaking=severe; shaking_weeks=3; cyclic_source=chatter; vibration_correction=none; bad_supports=yes; threaded_branches=no",
        400
    )]
    [InlineData(
        "vibration",
        "kind=pipe; vibration_failures=none; shaking=none; cyclic_source=reciprocating; vibration_correction=analysis; bad_supports=no; threaded_branches=yes",
        0.2
    )]
    public void Other_factors_are_those_of_the_method(string threat, string cells, double expected) =>
        Assert.Equal(expected, new Piece(cells).Threat(threat).DamageFactor!.Value, 1e-9);

    [Fact]
    public void Of_each_family_only_the_greatest_counts_and_the_management_factor_multiplies_the_sum()
    {
        var piece = new Piece(Piece.Insulated, Piece.Sour) { Settings = """{"risk": {"managementFactor": 2}}""" };
        double Factor(string id) => piece.Threat(id).DamageFactor!.Value;
        var counted = Factor("cui") + Math.Max(Factor("sulfide-cracking"), Factor("hydrogen-cracking"));

        Assert.Equal(3.06e-5 * (0.1 + 2 * counted), piece.Assess().LeaksPerYear, 1e-12);
        Assert.Equal(counted, piece.Assess().TotalDamageFactor!.Value, 1e-6);
    }

    [Fact]
    public void An_empty_row_rules_nothing_out_and_the_question_that_settles_most_comes_first()
    {
        var plant = Equipment.Listed.Plant("{}", Equipment.Listed.Row("E", "failure_cost=10"));
        var piece = Equipment.Listed.Assess(plant);

        Assert.Equal(
            ModelVersion.Newest.Threats.Select(threat => threat.Id),
            piece.Unscreened.Select(threat => threat.Id)
        );
        Assert.Equal(RiskLevel.Medium, piece.Level);
        Assert.True(piece.AtWorst!.LeaksPerYear > 1);
        Assert.Equal(
            ["material_class", "operating_temperature_c"],
            ScreeningQueue.Of([piece]).Take(2).Select(question => question.Column)
        );
    }

    [Fact]
    public void A_hot_insulated_line_is_asked_whether_it_cycles()
    {
        var piece = new Piece(Piece.Insulated, "operating_temperature_c=250; hydrogen_mpa=0");

        Assert.Equal(
            (true, "cycles"),
            piece.Assess().Unscreened.Select(threat => (threat.IsCounted, threat.Columns[0])).Single()
        );
        Assert.Equal(0.15875, piece.Describe("E", "cycles=yes").Threat("cui").RateMmPerYear!.Value, 1e-9);
    }

    [Fact]
    public void An_overruling_holds_until_the_data_under_it_change_and_can_be_given_again()
    {
        var piece = new Piece(Piece.Sour).Judge("SSC", Verdicts.RuledOut);
        Assert.Equal(
            "Erin ruled it out: Because.",
            piece
                .Describe("E", "description=Drum")
                .Assess()
                .RuledOut.Single(threat => threat.Id == "sulfide-cracking")
                .Reason
        );

        var changed = piece.Describe("E", "h2s_ppm=3000").Assess();
        Assert.Contains(EquipmentFlags.ReviewOverruling, changed.Flags);
        Assert.Contains(changed.Notes, note => note.Contains("2000 → 3000", StringComparison.Ordinal));
        Assert.Equal("medium", piece.Threat("sulfide-cracking").Susceptibility);

        Assert.Equal(
            "low",
            piece.Judge("SSC", Verdicts.Credible, susceptibility: "L").Threat("sulfide-cracking").Susceptibility
        );
        Assert.DoesNotContain(EquipmentFlags.ReviewOverruling, piece.Assess().Flags);
    }

    [Fact]
    public void Damage_makes_a_threat_credible_whatever_the_data_or_an_engineer_said()
    {
        var piece = new Piece().Judge("caustic", Verdicts.RuledOut).Inspect("2026-05-01", "caustic", "C", "damage");

        Assert.Equal(("high", RiskLevel.High), (piece.Threat("caustic-cracking").Susceptibility, piece.Assess().Level));
        Assert.Throws<RefusedException>(() => piece.Judge("caustic", Verdicts.RuledOut));
    }

    [Fact]
    public void A_threat_without_a_factor_has_a_task_until_it_is_accepted_and_again_when_it_runs_hotter()
    {
        var piece = new Piece("operating_temperature_c=372; hydrogen_mpa=0; sulfur=no");
        Assert.Equal(Piece.Today, piece.Task("creep").Date);
        Assert.Contains(EquipmentFlags.Unjudged, piece.Assess().Flags);

        Assert.Equal(Piece.Day("2030-01-01"), piece.Judge("creep", Verdicts.Accepted, "2030-01-01").Task("creep").Date);
        Assert.DoesNotContain(EquipmentFlags.Unjudged, piece.Assess().Flags);
        Assert.Contains(EquipmentFlags.Unjudged, piece.Describe("E", "operating_temperature_c=400").Assess().Flags);
    }

    [Fact]
    public void A_threat_of_ones_own_is_due_at_its_interval_after_an_inspection_that_can_see_it()
    {
        var own = new ThreatJudgement("E", "Dead-leg corrosion", Verdicts.Credible, "Stagnant.")
        {
            Susceptibility = "high",
            Technique = "RT",
            IntervalYears = 2,
        };
        var piece = new Piece().Judge(own);
        piece.Inspect(Piece.Inspection("2026-02-01", "dead leg corrosion", null) with { Technique = "visual" });
        Assert.Equal((Piece.Today, RiskLevel.MediumHigh), (piece.Task(own.Threat).Date, piece.Assess().Level));

        piece.Inspect(Piece.Inspection("2026-03-01", own.Threat, null) with { Technique = "radiography" });
        Assert.Equal(Piece.Day("2028-02-29"), piece.Task(own.Threat).Date);
        Assert.Throws<RefusedException>(() => piece.Judge("cuii", Verdicts.Credible));
    }

    [Fact]
    public void Each_threat_is_named_only_in_its_folder_and_in_its_versions_list()
    {
        var root = Path.GetFullPath("../../../../../shared/Assessment", AppContext.BaseDirectory);
        var sources = Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Where(path => !path.Contains("/obj/", StringComparison.Ordinal))
            .ToDictionary(path => path, File.ReadAllText);
        foreach (var type in ModelVersion.Newest.Threats.Select(threat => threat.GetType()))
        {
            var folder = $"/Threats/{type.Namespace!.Split('.')[^1]}/";
            var others = sources.Where(file =>
                !file.Key.Contains(folder, StringComparison.Ordinal)
                && System.Text.RegularExpressions.Regex.IsMatch(file.Value, $@"\b{type.Name}\b")
            );
            Assert.Equal(["ModelVersion.cs"], others.Select(file => Path.GetFileName(file.Key)));
        }
    }

    [Theory]
    [InlineData("sulfide-cracking", $"{Piece.Sour}; h2s_ppm=0; toxic=H2S; toxic_fraction=0.05")]
    [InlineData("htha", "operating_temperature_c=200; fluid=hydrogen; operating_pressure_mpa=1; hydrogen_mpa=0")]
    public void A_zero_rules_nothing_out_where_the_fluid_says_otherwise(string threat, string cells) =>
        Assert.True(new Piece(cells).Threat(threat).DamageFactor > 100);
}
