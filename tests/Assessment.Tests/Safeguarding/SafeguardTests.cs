using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Safeguarding;

/// <summary>Invented walls, one for each rule that no model overrides.</summary>
public sealed class SafeguardTests
{
    private static readonly ComponentDetails X = Circuit.Pipe("X");
    private static readonly DateOnly LastSurvey = new(2020, 1, 1);

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void A_wall_that_read_below_its_minimum_is_due_since_that_day_and_leads_the_plan(string model)
    {
        var plant = new Circuit { Settings = model }
            .Register(new("unknown") { Circuit = "C" })
            .WithWall(X with { MinimumMm = 11, ConsequenceCategory = "A" }, 11.9, 11.6, 11.4, 10.95)
            .Assess();
        var first = plant.Components[0];

        Assert.Equal(("X", RiskLevel.High), (first.Id, first.Risk!.Level));
        Assert.Equal(
            (LastSurvey, Safeguards.BelowMinimum, DueRule.RiskLimit),
            (first.NextInspection!.Date, first.NextInspection.Safeguard, first.NextInspection.Rule)
        );
        Assert.StartsWith(
            "Below minimum: the wall read 10.95 mm on 2020-01-01",
            first.NextInspection.Reason,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_held_thick_reading_does_not_clear_a_wall_that_read_below_its_minimum()
    {
        var wall = new Circuit().WithWall(X with { MinimumMm = 9.5 }, 11.3, 10.5, 9.4, 14).Assess("X");

        Assert.Equal(
            (new DateOnly(2015, 1, 1), Safeguards.BelowMinimum),
            (wall.NextInspection!.Date, wall.NextInspection.Safeguard)
        );
    }

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void No_date_lies_past_the_codes_life(string model)
    {
        // 0.3 mm in the last year leaves 1.2 mm for four years.
        var circuit = new Circuit { Settings = model }.WithWall(
            X with
            {
                MinimumMm = 10,
                ConsequenceCategory = "A",
            },
            11.9,
            11.7,
            11.6,
            11.5
        );
        var wall = circuit.Read("X", Circuit.Today, 11.2).Assess("X");

        Assert.Equal(Years.After(Circuit.Today, 1.2 / (0.3 / (366 / 365.25))), wall.Code.LifeEnds);
        Assert.Equal(
            (wall.Code.LifeEnds, Safeguards.CodeLife),
            (wall.NextInspection!.Date, wall.NextInspection.Safeguard)
        );
        Assert.NotEqual(RiskLevel.Low, wall.Risk!.Level);
    }

    [Fact]
    public void Where_model_and_code_differ_widely_both_lives_are_shown()
    {
        var wall = new Circuit()
            .Emptied()
            .WithWall(X with { MinimumMm = 9 }, 11.9, 11.7, 11.6, 11.5)
            .Read("X", Circuit.Today, 11.2)
            .Assess("X");

        Assert.Contains(ComponentFlags.CodeDisagrees, wall.Flags);
        Assert.Contains(wall.Notes, note =>
            note.StartsWith("From today, the code gives this wall 7.3 years and the model ", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_short_term_rate_spans_at_least_180_days()
    {
        var rechecked = new Circuit().WithWall(X, 11.7, 11.5, 11, 9).Read("X", new(2020, 1, 20), 9).Assess("X");
        var twoDays = new Circuit().WithWall(X, 9).Read("X", new(2020, 1, 3), 8.9).Assess("X");

        Assert.Equal(2 / (1845 / 365.25), rechecked.Code.ShortTermRateMmPerYear!.Value, 1e-9);
        Assert.Equal((null, null), (twoDays.Code.ShortTermRateMmPerYear, twoDays.Code.RemainingLifeYears));
    }

    [Fact]
    public void Giving_a_vessels_strengths_does_not_lower_its_minimum()
    {
        var vessel = X with
        {
            NominalMm = 24,
            MinimumMm = null,
            Shape = ComponentShape.Shell,
            DiameterMm = 2000,
            PressureMpa = 2,
            AllowableStressMpa = 138,
            JointEfficiency = 0.7,
            YieldStrengthMpa = 262,
            TensileStrengthMpa = 483,
        };
        var wall = new Circuit().Emptied().WithWall(vessel, 22, 21, 20, 19).Assess("X");

        Assert.Equal(2 * 1000 / (138 * 0.7 - 1.2), wall.MinimumMm!.Value, 1e-9);
        Assert.Equal((MinimumSources.Pressure, RiskLevel.High), (wall.MinimumSource, wall.Risk!.Level));
        Assert.InRange(wall.BurstProbability!.Value, 0, 1e-4);
    }

    [Theory]
    [InlineData(60.3, 138.0, 1.5, 1.8, MinimumSources.Structural)]
    [InlineData(88.9, 138.0, null, 2.0, MinimumSources.Structural)]
    [InlineData(114.3, null, null, 2.3, MinimumSources.Structural)]
    [InlineData(168.3, null, 10.0, 2.8, MinimumSources.Structural)]
    [InlineData(610, 138.0, null, 3.1, MinimumSources.Structural)]
    [InlineData(168.3, null, 3.0, 9, MinimumSources.Allowance)]
    [InlineData(1000, 99.6, 3.0, 5, MinimumSources.Pressure)]
    public void A_derived_minimum_is_the_greatest_of_what_is_known(
        double diameter,
        double? stress,
        double? allowance,
        double minimum,
        string source
    )
    {
        var pipe = X with
        {
            MinimumMm = null,
            DiameterMm = diameter,
            PressureMpa = 1,
            AllowableStressMpa = stress,
            CorrosionAllowanceMm = allowance,
        };
        var wall = new Circuit().Emptied().WithWall(pipe, 11).Assess("X");

        Assert.Equal((minimum, source), (Math.Round(wall.MinimumMm!.Value, 9), wall.MinimumSource));
        Assert.Equal(
            stress is null && source == MinimumSources.Structural,
            wall.Notes.Any(note => note.Contains("only the structural", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_given_minimum_below_the_codes_is_kept_and_flagged()
    {
        var wall = new Circuit().WithWall(X with { MinimumMm = 1, DiameterMm = 168.3 }, 10).Assess("X");

        Assert.Equal(1, wall.MinimumMm);
        Assert.Contains(ComponentFlags.MinimumBelowCode, wall.Flags);
    }

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void Without_a_minimum_a_hole_is_the_limit(string model)
    {
        var wall = new Circuit { Settings = model }
            .Emptied()
            .WithWall(X with { MinimumMm = null }, 9.25, 6.5, 3.75, 1)
            .Assess("X");

        Assert.Contains(ComponentFlags.NoMinimum, wall.Flags);
        Assert.Equal(Safeguards.Hole, wall.NextInspection!.Safeguard);
        Assert.True(wall.NextInspection.Date <= Years.After(LastSurvey, 1 / 0.55));
        Assert.Null(wall.Risk);
    }

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void An_estimate_holds_for_its_unread_wall_and_no_neighbour_inherits_it(string model)
    {
        var injection = X with { Installed = LastSurvey, NominalMm = 7, MinimumMm = 4, RateEstimateMmPerYear = 1 };
        var circuit = new Circuit { Settings = model }
            .Register(injection)
            .Register(Circuit.Pipe("unread"));

        Assert.True(circuit.Assess("X").NextInspection!.Date <= LastSurvey.AddYears(3));
        Assert.InRange(circuit.Assess("X").RateMmPerYear!.Mean, 0.95, 2);
        Assert.InRange(circuit.Assess("unread").RateMmPerYear!.Mean, 0.1, 0.22);
    }

    [Fact]
    public void Neighbours_may_raise_an_unread_walls_estimate_but_not_lower_it()
    {
        double RateOfUnread(double estimate)
        {
            var circuit = new Circuit();
            foreach (var id in circuit.Plant().Components.Select(wall => wall.Details.Id).Append("X"))
            {
                circuit.Register(Circuit.Pipe(id) with { RateEstimateMmPerYear = estimate });
            }

            Assert.Contains(ComponentFlags.EstimateOverruled, circuit.Assess("P0").Flags);
            return circuit.Assess("X").RateMmPerYear!.Mean;
        }

        Assert.InRange(RateOfUnread(0.5), 0.5, 0.7);
        Assert.InRange(RateOfUnread(0.04), 0.13, 0.2);
    }

    [Fact]
    public void Neighbours_stand_in_for_an_unread_wall_for_three_intervals_and_no_longer()
    {
        var wall = new Circuit { Settings = Circuit.Dlm }
            .Register(X with { PipingClass = 1, MinimumMm = 3 })
            .Assess("X");

        Assert.Contains(ComponentFlags.NeverRead, wall.Flags);
        Assert.Equal(
            (Years.After(new(2000, 1, 1), 15), Safeguards.NeverRead),
            (wall.NextInspection!.Date, wall.NextInspection.Safeguard)
        );
    }

    [Fact]
    public void With_costs_a_thinner_wall_is_never_due_later()
    {
        var costed = X with
        {
            MinimumMm = 6,
            CorrosionAllowanceMm = 3,
            InspectionCost = 2_000,
            ReplacementCost = 50_000,
            FailureCost = 1e6,
        };
        NextInspection DueAt(double lossMm) =>
            new Circuit()
                .Emptied()
                .WithWall(costed, [.. Enumerable.Range(1, 4).Select(survey => 12 - lossMm * survey / 4)])
                .Assess("X")
                .NextInspection!;
        var dues = Enumerable.Range(0, 20).Select(step => DueAt(1.5 + 0.2 * step)).ToList();

        Assert.Equal(dues.Select(due => due.Date).OrderDescending(), dues.Select(due => due.Date));
        Assert.True(dues.Count(due => due.Rule == DueRule.CostOptimum) > 10);
    }
}
