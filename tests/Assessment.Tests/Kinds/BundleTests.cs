using RbiPlatform.Assessment.Kinds.Bundles;
using RbiPlatform.Assessment.Tests.Threats;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Tests.Kinds;

public sealed class BundleTests
{
    private const string Threat = "tube-leak";
    private const string Cells =
        "kind=tube bundle; bundle_group=A; tubes=500; nominal_mm=2.1; expected_life_years=20; installed=2018-06-01; next_shutdown=2027-06-01; "
        + "years_between_shutdowns=4; failure_cost=100000; bundle_inspection_cost=5000; retube_cost=60000";

    private static readonly Life[] Example =
    [
        .. new[] { 8, 10, 14, 18, 22 }.Select(years => new Life(years, HasFailed: true)),
        .. new[] { 12, 13, 16, 25 }.Select(years => new Life(years, HasFailed: false)),
    ];

    [Fact]
    public void Both_plain_fits_give_the_standards_example()
    {
        var (likely, ranked) = (WeibullFit.MostLikely(Example)!, WeibullFit.ByRanks(Example)!);

        Assert.Equal((2.797, 20.803), (Math.Round(likely.Shape, 3), Math.Round(likely.ScaleYears, 3)));
        Assert.Equal((2.568, 20.45), (Math.Round(ranked.Shape, 3), Math.Round(ranked.ScaleYears, 2)));
    }

    [Fact]
    public void With_no_lives_the_belief_is_the_prior_and_with_many_it_is_the_plain_fit()
    {
        var many = new LifeBelief([.. Enumerable.Repeat(Example, 20).SelectMany(lives => lives)], 5);

        Assert.Equal(5, new LifeBelief([], 5).ScaleYears, 0.01);
        Assert.Equal(20.8, many.ScaleYears, 0.6);
        Assert.Equal(
            1 - Math.Exp(Math.Pow(10 / 20.803, 2.797) - Math.Pow(15 / 20.803, 2.797)),
            many.ChanceBetween(10, 15),
            0.01
        );
    }

    [Fact]
    public void Early_leaks_of_like_bundles_shorten_its_life_and_sound_ones_lengthen_it()
    {
        double LifeBeside(string cells, string? leak)
        {
            var bundles = Bundle().Describe("F", Cells, "installed=1996-06-01", cells);
            if (leak is not null)
            {
                bundles.Inspect(Piece.Inspection(leak, Threat, null, "repaired") with { Equipment = "F" });
            }

            return bundles.Threat(Threat).CharacteristicLifeYears!.Value;
        }

        var alone = LifeBeside("bundle_group=B", "2002-06-01");
        Assert.True(LifeBeside("", "2002-06-01") < 0.8 * alone);
        Assert.True(LifeBeside("", null) > 1.2 * alone);
    }

    [Theory]
    [InlineData("failure_cost=1000", "Inspect the tubes", "2028-05-31")]
    [InlineData("", "Inspect the tubes", "2027-06-01")]
    [InlineData("failure_cost=5000000", "Retube", "2027-06-01")]
    public void The_cost_of_a_leak_decides_between_leaving_inspecting_and_retubing(
        string cells,
        string work,
        string due
    ) => Assert.Equal((work, Piece.Day(due)), (Bundle(cells).Task(Threat).Title, Bundle(cells).Task(Threat).Date));

    [Fact]
    public void A_leak_that_is_plugged_leaves_it_worse_and_retubing_makes_it_new_but_keeps_the_life()
    {
        var bundle = Bundle();
        var sound = bundle.Threat(Threat);
        var plugged = bundle.Inspect("2026-01-01", Threat, null, "repaired").Threat(Threat);
        var retubed = bundle.Work("2026-02-01", "retubed").Threat(Threat);

        Assert.True(plugged.LeaksPerYear > 3 * sound.LeaksPerYear && retubed.LeaksPerYear < sound.LeaksPerYear);
        Assert.Equal(plugged.CharacteristicLifeYears!.Value, retubed.CharacteristicLifeYears!.Value, 0.5);
    }

    [Fact]
    public void More_plugs_than_the_limit_call_for_retubing_at_once()
    {
        static Piece Plugged(int tubes, string finding) =>
            Bundle()
                .Inspect(
                    Piece.Inspection("2026-01-01", Threat, "B", finding) with
                    {
                        Values = Piece.Values(("tubes_plugged", tubes)),
                    }
                );

        Assert.True(Plugged(50, "none").Task(Threat).Date > Piece.Today);
        Assert.Equal(
            ("Retube", Piece.Day("2026-01-01")),
            Plugged(51, "repaired").Task(Threat) is var task ? (task.Title, task.Date) : default
        );
        var further = Piece.Inspection("2026-03-01", Threat, "B") with { Values = Piece.Values(("tubes_plugged", 30)) };
        Assert.Equal("Retube", Plugged(40, "none").Inspect(further).Task(Threat).Title);
        Assert.Throws<RefusedException>(() => Plugged(51, "none"));
        Assert.Throws<RefusedException>(() => Plugged(501, "repaired"));
    }

    [Fact]
    public void The_bound_of_a_sample_sets_its_date()
    {
        static Piece Sampled(string walls) =>
            Bundle("failure_cost=1000")
                .Inspect(
                    Piece.Inspection("2026-06-01", Threat, null) with
                    {
                        Values = new Dictionary<string, CellValue?> { ["sample"] = new(walls) },
                    }
                );
        var bundle = Sampled("1,62 1,66 1,70 1,71 1,74 1,75 1,76 1,77 1,78 1,80 1,81 1,83 1,84 1,86 mm");
        var bound = bundle.Assess().Panels.Single(panel => panel.Id == "thinnest").Plot!.Series[^1].X[0];

        Assert.Equal(8 * bound / (2.1 - bound), Years.Between(Piece.Today, bundle.Task(Threat).Date), 0.01);
        Assert.Throws<RefusedException>(() => Sampled("1.7 1.8 thin"));
    }

    private static Piece Bundle(string cells = "") => Piece.Bare(Cells).Describe("E", cells);
}
