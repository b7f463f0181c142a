using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Fitness;

public sealed class AcceptanceTests
{
    private static readonly DateOnly Today = Circuit.Today;

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void An_accepted_wall_is_due_when_its_acceptance_expires_and_stays_high_risk(string settings)
    {
        var circuit = ThinWall.InCircuit(settings);
        Assert.True(circuit.Assess(ThinWall.Id).NextInspection!.Date < Today);

        var accepted = circuit.Accept(ThinWall.ForOneYear()).Assess(ThinWall.Id);
        var expired = circuit.Assess(ThinWall.Id, Today.AddYears(1).AddDays(1));

        Assert.Equal(
            (Today.AddYears(1), Safeguards.AcceptanceExpires),
            (accepted.NextInspection!.Date, accepted.NextInspection.Safeguard)
        );
        Assert.Equal(RiskLevel.High, accepted.Risk!.Level);
        Assert.Contains(ComponentFlags.BelowMinimum, accepted.Flags);
        Assert.True(expired.NextInspection!.Date < Today);
        Assert.StartsWith("It expired", expired.Acceptance!.Lapsed, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(5.3, true)]
    [InlineData(4.2, false)]
    public void A_later_reading_voids_it_only_if_it_is_thinner_than_was_allowed_for(double mm, bool holds)
    {
        var wall = ThinWall
            .InCircuit()
            .Accept(ThinWall.ForOneYear())
            .Read(ThinWall.Id, Today.AddDays(60), mm)
            .Assess(ThinWall.Id, Today.AddDays(61));

        Assert.Equal(holds, wall.NextInspection!.Date > wall.AsOf);
    }

    [Fact]
    public void What_no_method_supports_is_refused_and_a_lower_pressure_makes_a_derating()
    {
        var general = new AcceptanceRequest("design-code", Today.AddYears(1), "Thin all over.");
        string Refusal(AcceptanceRequest request) =>
            Assert.Throws<RefusedException>(() => ThinWall.InCircuit().Accept(request)).Message;

        Assert.Contains("allows only", Refusal(general), StringComparison.Ordinal);
        Assert.Contains("needs the length", Refusal(general with { Method = "b31g" }), StringComparison.Ordinal);
        Assert.Contains(
            "fit only until",
            Refusal(
                ThinWall.ForOneYear() with
                {
                    Until = Today.AddYears(10),
                    Method = "api-579",
                    Sizing = new() { LengthMm = 200 },
                }
            ),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "leaves more wall",
            Refusal(
                ThinWall.ForOneYear() with
                {
                    Sizing = new() { LengthMm = 40, DepthMm = 1 },
                }
            ),
            StringComparison.Ordinal
        );
        Assert.True(
            ThinWall
                .InCircuit()
                .Accept(general with { Sizing = new() { OperatingPressureMpa = 4 } })
                .Assess(ThinWall.Id)
                .Acceptance!.Derated
        );
    }

    [Fact]
    public void A_derating_lapses_when_the_equipment_list_has_the_line_running_above_it()
    {
        var derating = new AcceptanceRequest(
            "design-code",
            Today.AddYears(1),
            "Thin all over.",
            new ThinAreaSizing { OperatingPressureMpa = 4 }
        );
        var circuit = ThinWall.InCircuit();
        var named = circuit.Plant().Component(ThinWall.Id).Details.WithAttribute("equipment", "E");
        circuit = circuit
            .Apply(ThinWall.Id, new ComponentRevised(named, Today, "Named.", Circuit.Stamp))
            .Accept(derating);
        string? Lapsed(string mpa) =>
            Equipment
                .Listed.Assess(circuit, Equipment.Listed.Row("E", $"operating_pressure_mpa={mpa}"))
                .Walls.Single(wall => wall.Id == ThinWall.Id)
                .Acceptance!.Lapsed;

        Assert.Null(Lapsed("4"));
        Assert.Contains("running at 4.5 MPa", Lapsed("4.5"), StringComparison.Ordinal);
    }
}
