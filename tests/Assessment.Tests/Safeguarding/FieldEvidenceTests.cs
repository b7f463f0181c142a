using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Safeguarding;

public class FieldEvidenceTests
{
    private static readonly DateOnly Found = new(2020, 6, 1);

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void A_possible_hole_leads_the_plan_and_cannot_be_deferred(string settings)
    {
        var circuit = Holed(new Circuit { Settings = settings });
        circuit.Change(new("P5", ChangeKind.Defer, "Busy.") { Date = new(2022, 1, 1) });
        var first = circuit.Assess().Components[0];

        Assert.Equal(("P5", RiskLevel.High), (first.Id, first.Risk!.Level));
        Assert.Equal((Found, Safeguards.PossibleHole), (first.NextInspection!.Date, first.NextInspection.Safeguard));
        Assert.Contains(ComponentFlags.DeferralVoid, first.Flags);
        Assert.DoesNotContain(ComponentFlags.PossibleHole, circuit.Assess("P5", Found.AddDays(-1)).Flags);
    }

    [Fact]
    public void A_replacement_or_an_engineer_closes_a_possible_hole_and_a_later_reading_does_not()
    {
        Circuit[] answered =
        [
            Holed(new()).Change(new("P5", ChangeKind.Replace, "Cut out.") { Date = Found }),
            Holed(new()).Change(new("P5", ChangeKind.Exclude, "Not read.") { Reading = Found.Iso() }),
        ];

        Assert.All(answered, circuit => Assert.Null(circuit.Assess("P5").Concerns));
        Assert.NotNull(Holed(new()).Read("P5", Found.AddDays(1), 9).Assess("P5").Concerns);
    }

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void Thicker_positions_do_not_stand_in_for_one_that_was_missed(string settings)
    {
        var circuit = Surveyed(settings, (11, 10.4), (10.7, 8.4), (10, null));
        var wall = circuit.Assess("A");

        Assert.Equal(new LastReading(new(2015, 1, 1), 8.4), wall.LastReading);
        Assert.Contains(ComponentFlags.MissedPosition, wall.Flags);

        // 2.4 mm are left at 0.4 mm a year, and half of that life is three years.
        Assert.True(wall.NextInspection!.Date <= new DateOnly(2018, 1, 1));

        circuit.Change(new("A", ChangeKind.Confirm, "The drain is gone.") { Reading = "2020-01-01" });
        Assert.DoesNotContain(ComponentFlags.MissedPosition, circuit.Assess("A").Flags);
    }

    [Fact]
    public void A_partial_survey_counts_if_it_finds_the_thinner_wall()
    {
        var wall = Surveyed(Circuit.Robust, (11, 10.4), (10.7, 10.2), (5.5, null)).Assess("A");

        Assert.Contains(ComponentFlags.BelowMinimum, wall.Flags);
        Assert.DoesNotContain(ComponentFlags.MissedPosition, wall.Flags);
    }

    [Fact]
    public void A_thicker_position_that_corrodes_faster_sets_its_own_limit()
    {
        var wall = Surveyed(Circuit.Robust, (15, 9.1), (12.1, 9), (9.1, 9)).Assess("A");

        // The top has 3.1 mm left at 0.6 mm a year, and the risk limit comes before that.
        Assert.Equal(0.6, wall.RateMmPerYear!.Mean, 0.15);
        Assert.InRange(Years.Between(new(2020, 1, 1), wall.NextInspection!.Date), 1, 3.1 / 0.6);
    }

    [Fact]
    public void Correcting_the_thinnest_position_lets_the_next_one_govern()
    {
        var circuit = Surveyed(Circuit.Robust, (11, 10.9), (10.7, 10.6), (10.2, 1.04));
        circuit.Change(new("A", ChangeKind.Correct, "A slipped point.") { Reading = "2020-01-01", ThicknessMm = 10.4 });

        Assert.Equal(10.2, circuit.Assess("A").LastReading!.ThicknessMm);
    }

    [Fact]
    public void A_hot_reading_is_corrected_and_flagged_until_someone_says_that_it_was_corrected()
    {
        var circuit = new Circuit().Apply(
            "P0",
            new WallMeasured(new("hot", "P0", Found, 8.67) { TemperatureC = 130 }, Circuit.Stamp)
        );
        var unsaid = circuit.Assess("P0");
        var said = circuit
            .Change(
                new("P0", ChangeKind.Correct, "The gauge does it.") { Reading = "hot", TemperatureCorrected = true }
            )
            .Assess("P0");

        // 110 °C above the block is 2%.
        Assert.Equal((8.5, true), (unsaid.LastReading!.ThicknessMm, unsaid.Flags.Contains(ComponentFlags.HotReading)));
        Assert.Equal((8.67, false), (said.LastReading!.ThicknessMm, said.Flags.Contains(ComponentFlags.HotReading)));
    }

    [Theory]
    [InlineData(10.8, 10.6, "schedule 80")]
    [InlineData(7, 6.8, null)]
    [InlineData(5.5, 4.5, null)]
    public void A_schedule_gives_the_wall_and_readings_can_contradict_it(double first, double last, string? suggested)
    {
        var pipe = new ComponentDetails("A")
        {
            Installed = new(2010, 1, 1),
            Attributes = new Dictionary<string, string> { ["nps"] = "6", ["schedule"] = "40" },
        };
        var wall = new Circuit().Emptied().WithWall(pipe, first, last).Assess("A");

        Assert.Equal((2.8, MinimumSources.Structural), (wall.MinimumMm, wall.MinimumSource));
        Assert.Equal(suggested is not null, wall.Flags.Contains(ComponentFlags.OtherSchedule));
        Assert.Contains(wall.Notes, note =>
            note.Contains(suggested ?? "nominal wall of 7.11 mm", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_error_in_the_register_never_looks_like_low_risk()
    {
        var sound = Circuit.Pipe("A") with { MinimumMm = 2 };
        RiskLevel Level(ComponentDetails details) =>
            new Circuit().WithWall(details, 11.5, 11.4, 11.3).Assess("A").Risk!.Level;

        Assert.Equal(RiskLevel.Low, Level(sound));
        Assert.Equal(RiskLevel.Medium, Level(sound with { UnreadColumns = ["failure_cost"] }));
    }

    private static Circuit Holed(Circuit circuit) =>
        circuit.Apply("P5", new ConcernRaised(new("zero", "P5", Found, "The entry is 0."), Circuit.Stamp));

    /// <summary>Wall A, read in 2010, 2015 and 2020.</summary>
    private static Circuit Surveyed(string settings, params (double Top, double? Bottom)[] surveys)
    {
        var circuit = new Circuit { Settings = settings }.Register(Circuit.Pipe("A"));
        foreach (var (index, (top, bottom)) in surveys.Index())
        {
            Dictionary<string, double> positions = bottom is { } mm
                ? new() { ["Top"] = top, ["Bottom"] = mm }
                : new() { ["Top"] = top };
            var reading = new Reading($"A{index}", "A", new(2010 + 5 * index, 1, 1), positions.Values.Min())
            {
                Positions = positions,
            };
            circuit.Apply("A", new WallMeasured(reading, Circuit.Stamp));
        }

        return circuit;
    }
}
