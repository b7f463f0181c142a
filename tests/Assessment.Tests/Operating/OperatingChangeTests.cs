using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Assessment.Tests.Equipment;
using RbiPlatform.Assessment.Tests.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Operating;

public sealed class OperatingChangeTests
{
    private const string Caustic = "caustic_percent=30; heat_traced=yes; steamed_out=no";

    private static readonly DateOnly NextYear = Circuit.Today.AddYears(1);

    private readonly Circuit circuit = new();

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void A_rise_that_is_known_to_come_counts_from_its_day_and_leaves_today_alone(string settings)
    {
        circuit.Settings = settings;
        var (before, after) = (circuit.Assess().Wall(), Under(OfCircuit(NextYear) with { ThroughputFactor = 2 }));

        Assert.Equal(before.ThicknessMm!.Mean, after.ThicknessMm!.Mean, 1e-9);
        Assert.Equal(
            4 * before.RateMmPerYear!.Mean,
            before.Horizon!.ThicknessMm.Mean - after.Horizon!.ThicknessMm.Mean,
            0.1
        );
        Assert.Equal(new ComingRise(NextYear, 2), after.ComingRise);
    }

    [Fact]
    public void A_stated_fall_earns_no_credit_but_undoes_a_rise()
    {
        var fall = OfCircuit(NextYear) with { RateFactor = 0.5 };
        var rise = OfCircuit(Circuit.Today) with { Reference = "MOC-0", RateFactor = 2 };
        var plain = circuit.Assess().Wall();

        Assert.Equal(plain.Horizon, Under(fall).Horizon);
        Assert.Equal(
            plain.RateMmPerYear!.Mean,
            plain.Horizon!.ThicknessMm.Mean - Under(rise, fall).Horizon!.ThicknessMm.Mean,
            0.03
        );
    }

    [Fact]
    public void A_rise_in_the_past_is_not_counted_again_once_readings_show_it()
    {
        var (expected, later) = (circuit.Assess(), new DateOnly(2024, 1, 1));
        foreach (var wall in expected.Components)
        {
            circuit.Read(wall.Id, later, Math.Round(wall.ThicknessMm!.Mean - 3 * 3 * wall.RateMmPerYear!.Mean, 2));
        }

        var after = circuit
            .Assess(EquipmentList.Empty.Applying(OfCircuit(Circuit.Today) with { RateFactor = 3 }), later)
            .Wall();

        Assert.Equal(3, after.RateMmPerYear!.Mean / expected.Wall().RateMmPerYear!.Mean, 0.3);
        Assert.Empty(after.Surprises);
    }

    [Fact]
    public void A_coming_pressure_leaves_todays_minimum_brings_the_date_forward_and_voids_a_deferral_past_it()
    {
        circuit.Register(
            Circuit.Pipe("P0") with
            {
                MinimumMm = null,
                DiameterMm = 500,
                PressureMpa = 2,
                AllowableStressMpa = 138,
            }
        );
        var before = circuit.Assess().Wall();
        circuit.Apply(
            "P0",
            new InspectionDeferred(Circuit.Today, before.NextInspection!.Date.AddDays(100), "Access.", Circuit.Stamp)
        );
        var change = OfCircuit(NextYear, "pressure_mpa=5");
        var after = Under(change);

        Assert.Equal(before.MinimumMm, after.MinimumMm);
        Assert.Equal((NextYear, Safeguards.ComingChange), (after.NextInspection!.Date, after.NextInspection.Safeguard));
        Assert.Equal(
            5 * 500 / (2 * (138 + 0.4 * 5)),
            circuit.Assess(EquipmentList.Empty.Applying(change), NextYear).Wall().MinimumMm!.Value,
            1e-6
        );
        var impact = ChangeImpacts.Of(ModelVersion.Newest, circuit.Plant(), change, Circuit.Today);
        Assert.StartsWith(
            "Its deferral has no effect",
            impact.Walls.Single(wall => wall.Id == "P0").Voids.Single(),
            StringComparison.Ordinal
        );
        Assert.Contains(impact.Notes, note =>
            note.StartsWith("No pressure moves a minimum that is typed", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_new_service_of_unknown_rate_is_read_after_six_months()
    {
        var change = OfCircuit(Circuit.Today, "fluid=crude");
        Assert.Equal(
            (Circuit.Today.AddMonths(6), Safeguards.NewService),
            (Under(change).NextInspection!.Date, Under(change).NextInspection!.Safeguard)
        );
        Assert.Null(Under(change with { RateFactor = 1 }).NextInspection!.Safeguard);

        circuit.Read("P0", Circuit.Today.AddMonths(4), 8.8);
        Assert.Null(circuit.Assess(EquipmentList.Empty.Applying(change), NextYear).Wall().NextInspection!.Safeguard);
    }

    [Fact]
    public void A_change_makes_a_threat_credible_from_its_day_and_gives_its_task_beforehand()
    {
        var (piece, from) = (new Piece(), Piece.Today.AddYears(1));
        var change = OfPiece(from, Caustic);
        var (now, then) = (Assess(piece, change, Piece.Today), Assess(piece, change, from));

        Assert.Contains(now.RuledOut, threat => threat.Id == "caustic-cracking");
        Assert.Equal(
            (from, true),
            (now.Tasks.Single(task => task.Id == "caustic-cracking").Date, now.Horizon.LeaksPerYear > 1)
        );
        Assert.Equal("high", then.Threats.Single(threat => threat.Id == "caustic-cracking").Susceptibility);
        var plant = new Histories.PlantHistory(piece.Plant, []);
        Assert.Equal(
            ["Caustic cracking"],
            ChangeImpacts.Of(ModelVersion.Newest, plant, change, Piece.Today).Equipment.Single().NewThreats
        );
    }

    [Fact]
    public void A_milder_service_does_not_undo_what_the_old_one_did_until_it_is_inspected()
    {
        var piece = new Piece(Caustic);
        var change = OfPiece(Piece.Today.AddYears(-1), "caustic_percent=0");
        var after = Assess(piece, change, Piece.Today);

        Assert.Equal(piece.Assess().LeaksPerYear, after.LeaksPerYear, 1e-12);
        Assert.Contains("MOC-1", after.Unscreened.Single().Question, StringComparison.Ordinal);
        piece.Inspect("2026-05-01", "caustic-cracking", "B");
        Assert.Contains(Assess(piece, change, Piece.Today).RuledOut, threat => threat.Id == "caustic-cracking");
    }

    [Fact]
    public void A_change_ends_an_acceptance_that_was_given_before_it()
    {
        var piece = new Piece(Piece.Insulated)
            .Inspect("2026-01-01", "cui", "B", "damage")
            .Judge("cui", Verdicts.Accepted, "2029-01-01");
        var change = OfPiece(Piece.Today.AddDays(30), "operating_pressure_mpa=1.9");
        var impact = ChangeImpacts.Of(
            ModelVersion.Newest,
            new Histories.PlantHistory(piece.Plant, []),
            change,
            Piece.Today
        );

        Assert.Empty(Assess(piece, change, Piece.Today).Findings);
        Assert.Contains(
            "acceptance no longer holds",
            impact.Equipment.Single().Voids.Single(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_old_list_can_be_imported_again_but_a_new_value_goes_before_a_change_that_has_taken_hold()
    {
        var change = OfPiece(new DateOnly(2026, 1, 1), "pressure_mpa=3");
        var position = 100;
        EquipmentEntry At(EquipmentFact fact) => new(fact, position++);
        var stamp = new Stamp(new DateTimeOffset(2026, 5, 1, 0, 0, 0, TimeSpan.Zero), "Erin");
        var list = new Piece().List.With([
            At(new OperatingChangeDrafted(Guid.Empty, change, stamp)),
            At(new OperatingChangeDecided(Guid.Empty, change.Reference, ChangeStates.Applied, "", stamp)),
        ]);
        double? PressureAfter(string cell) =>
            new PlantEquipment(
                list.With([At(new EquipmentDescribed(Guid.Empty, [Listed.Row("E", cell)], "", stamp))]),
                new Piece().Plant.Settings
            )
                .On(Piece.Today)
                .List.RowOf("E")!
                .Number(EquipmentColumns.DesignPressure);

        Assert.Equal((3, 5), (PressureAfter("pressure_mpa=2"), PressureAfter("pressure_mpa=5")));
    }

    private static OperatingChange OfCircuit(DateOnly from, string cells = "") =>
        new("MOC-1", from, "A change.") { Circuits = ["C"], Values = Listed.Row("", cells).Values };

    private static OperatingChange OfPiece(DateOnly from, string cells) =>
        OfCircuit(from, cells) with
        {
            Circuits = [],
            Equipment = ["E"],
        };

    private static EquipmentAssessment Assess(Piece piece, OperatingChange change, DateOnly asOf) =>
        ModelVersion
            .Newest.AssessEquipment(
                "E",
                new PlantEquipment(piece.List.Applying(change), piece.Plant.Settings),
                [],
                asOf
            )
            .Single();

    private ComponentAssessment Under(params OperatingChange[] changes) =>
        circuit.Assess(changes.Aggregate(EquipmentList.Empty, Run.Applying)).Wall();
}
