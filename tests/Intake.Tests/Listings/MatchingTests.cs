using RbiPlatform.Contracts;
using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests.Listings;

public sealed class MatchingTests
{
    private const string Header = "Date,Joint,Distance from weld (m),Clock,WT (mm),Feature,ID/OD,Depth (%)";
    private const string TwoNear =
        $"{Header}\n2020-06-01,10,2.50,6:00,10,metal loss,Ext,20\n2020-06-01,10,2.70,6:00,10,metal loss,Ext,50\n2025-06-01,10,2.59,6:00,10,metal loss,Ext,55";

    private static readonly IntakeOptions OfLine = Options with { Location = "L" };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Of_the_matches_of_simulated_runs_95_per_cent_are_right(bool listsWelds)
    {
        var (right, all) = (0, 0);
        for (var seed = 0; seed < 10; seed++)
        {
            var runs = new SimulatedRuns(seed, listsWelds);
            var first = Read(runs.First, OfLine).ThrowIfRefused();
            var stored = OfLine with { Known = first.Components.ToDictionary(row => row.Id) };
            var second = Read(runs.Second, stored).ThrowIfRefused();

            // A new pit is right only as a new feature.
            var componentOf = first.Readings.ToDictionary(reading => reading.Note!, reading => reading.Component);
            right += second.Readings.Count(reading =>
                componentOf.TryGetValue(reading.Note!, out var id)
                    ? id == reading.Component
                    : !stored.Known.ContainsKey(reading.Component)
            );
            all += second.Readings.Count;

            var both = stored with
            {
                Known = first
                    .Components.Concat(second.Components)
                    .DistinctBy(row => row.Id)
                    .ToDictionary(row => row.Id),
            };
            Assert.Equal(second.Lines(), Read(runs.Second, both).Lines());
        }

        TestContext.Current.SendDiagnosticMessage($"{right} of {all} matches are right.");
        Assert.InRange((double)right / all, 0.95, 1);
    }

    [Fact]
    public void A_pit_on_the_other_side_of_the_wall_is_another_feature() =>
        Assert.Equal(
            ["L/J10+2.50m/6:00 2020-06-01 8", "L/J10+2.50m/6:00 2025-06-01 4.5", "L/J10+2.52m/6:00 2025-06-01 8.2"],
            Read(
                    $"{Header}\n2020-06-01,10,2.50,6:00,10,metal loss,External,20\n2025-06-01,10,2.65,6:10,10,metal loss,External,55\n2025-06-01,10,2.52,6:00,10,metal loss,Internal,18",
                    OfLine
                )
                .Lines()
        );

    [Fact]
    public void The_side_may_stand_in_the_kind_of_feature() =>
        Assert.Equal(
            2,
            Read(
                $"{Header}\n2020-06-01,10,2.50,6:00,10,External metal loss,,60\n2025-06-01,10,2.52,6:00,10,INT ML,,15",
                OfLine
            ).Components.Count
        );

    [Fact]
    public void A_match_with_a_rival_is_doubtful_and_can_be_mended()
    {
        var found = Read(TwoNear, OfLine).Matches;
        var mended = Read(
            TwoNear,
            OfLine with
            {
                GivenMatches = new Dictionary<string, string> { [found[0].Feature] = found[0].Others[0] },
            }
        );

        Assert.Equal(
            [(MatchKinds.Doubtful, "L/J10+2.50m/6:00"), (MatchKinds.NotReported, "L/J10+2.70m/6:00")],
            found.Select(match => (match.Kind, match.Component))
        );
        Assert.Equal("L/J10+2.70m/6:00 2025-06-01 4.5", mended.Lines()[^1]);
    }

    [Theory]
    [InlineData("2025-06-01 L/J10+2.59m/6:00", "L/J99", "no earlier feature")]
    [InlineData("L/J10+2.59m/6:00", "new", "which the listing does not have")]
    public void A_mend_that_would_have_no_effect_is_refused(string feature, string component, string cause) =>
        Assert.Contains(
            cause,
            Read(TwoNear, OfLine with { GivenMatches = new Dictionary<string, string> { [feature] = component } })
                .OnlyError()
                .Cause,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_later_run_adds_the_grade_and_the_wall_of_a_joint_from_the_row_of_its_weld()
    {
        const string Later =
            "Date,Joint,Distance from weld (m),WT (mm),Feature,Depth (%),SMYS (MPa)\n2025-06-01,10,0,8,Girth weld,,414\n2025-06-01,10,2.5,,metal loss,30,";
        var first = Read(
            "Date,Joint,Distance from weld (m),Feature,Depth (%)\n2020-06-01,10,2.5,metal loss,20",
            OfLine,
            "component,nominal_mm,smys_mpa\nL,10,448"
        );

        var later = Read(Later, OfLine with { Known = first.Components.ToDictionary(row => row.Id) });

        var feature = Assert.Single(later.ThrowIfRefused().Components);
        Assert.Equal(("L/J10+2.50m", 8, 414), (feature.Id, feature.NominalMm, feature.YieldStrengthMpa));
    }
}
