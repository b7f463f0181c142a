using RbiPlatform.Assessment.Backtests;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Assessment.Versions.V2;

namespace RbiPlatform.Assessment.Tests.Updating;

public sealed class SpeedUpTests
{
    private static readonly DoublingWalls EveryFourYears = new(4);

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void Bands_hold_on_walls_whose_rates_keep_doubling(double doublingYears)
    {
        var walls = new DoublingWalls(doublingYears);
        var (held, below) = Backtest(walls, ModelVersion.Newest);

        Assert.InRange(held, 0.8, 0.95);
        Assert.InRange(below, 0, 0.12);
    }

    [Fact]
    public void The_last_release_fails_on_those_walls() =>
        Assert.InRange(Backtest(EveryFourYears, ModelVersion2.Instance).Below, 0.2, 1);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_doubling_time_is_learned_and_stated(bool hasKnownStart)
    {
        var circuit = (EveryFourYears with { HasKnownStart = hasKnownStart }).Circuit(101);
        var result = ModelVersion.Newest.Assess(circuit, EveryFourYears.LastSurvey);

        Assert.InRange(result.Summary.DoublingYears!.Value, 3.5, 4.6);
        Assert.All(result.Components, wall => Assert.Contains(wall.Notes, note => note.Contains("double about every")));
    }

    [Theory]
    [MemberData(nameof(Circuit.LearningModels), MemberType = typeof(Circuit))]
    public void The_forecast_goes_on_speeding_up_under_every_model(string settings)
    {
        var circuit = EveryFourYears.Circuit(101) with { Settings = PlantSettings.Parse(settings).Plant };
        double RateAfter(int years) =>
            ModelVersion
                .Newest.Assess(circuit, EveryFourYears.LastSurvey.AddYears(years))
                .Components.Average(wall => wall.RateMmPerYear!.Mean);

        Assert.InRange(RateAfter(4) / RateAfter(0), 1.75, 2.25);
    }

    [Fact]
    public void Steady_loss_is_not_taken_to_speed_up()
    {
        var summary = new Circuit().Assess().Circuits[0];

        Assert.Null(summary.DoublingYears);
        Assert.DoesNotContain(summary.Notes, note => note.Contains("double about every"));
    }

    [Fact]
    public void One_step_in_the_rates_is_not_taken_for_a_speed_up()
    {
        var summary = new Circuit(year => -0.3 * Math.Max(0, year - 2012)).Assess().Circuits[0];

        Assert.Null(summary.DoublingYears);
        Assert.InRange(summary.Gamma!.RateChangeFactor, 2, 4);
    }

    [Fact]
    public void A_first_survey_that_shows_loss_is_not_put_down_to_thin_pipe()
    {
        var circuit = new Circuit().Emptied();
        for (var number = 0; number < 40; number++)
        {
            circuit.WithWall(Circuit.Pipe($"{number}") with { Installed = new(2017, 1, 1), NominalMm = 20 }, 19.4);
        }

        // 0.6 mm in three years.
        Assert.InRange(circuit.Assess("0").RateMmPerYear!.Mean, 0.15, 0.35);
    }

    private static (double Held, double Below) Backtest(DoublingWalls walls, ModelVersion model)
    {
        var percentiles = Enumerable
            .Range(101, 30)
            .Select(seed => model.Complete(walls.Circuit(seed)))
            .Select(circuit => WalkForward.Through(circuit, walls.LastSurvey, [Methods.Robust], default))
            .SelectMany(walk => walk.Percentiles(Methods.Robust))
            .ToList();
        var result = (
            percentiles.Average(one => BandChecks.IsInBand(one) ? 1 : 0),
            percentiles.Average(one => one < BandChecks.BandTail ? 1 : 0)
        );
        TestContext.Current.TestOutputHelper?.WriteLine($"Version {model.Number}: held and below are {result}");
        return result;
    }
}
