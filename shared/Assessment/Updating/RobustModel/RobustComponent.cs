using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating.RobustModel;

/// <summary>
/// Turns the robust model's posterior of one place into a belief, scored readings, notes and explanations.
/// </summary>
internal sealed class RobustComponent
{
    /// <summary>A change in the whole circuit that is less probable than this hides no surprise.</summary>
    private const double TellingChance = 0.1;

    public RobustComponent(CircuitEvidence evidence, ComponentLife life, WallSurveys[] walls, PlaceBasis basis)
    {
        var followed = RobustCircuit.Follow(basis);
        var alone = FollowAlone(evidence, basis);
        Life = life;
        Walls =
        [
            .. walls.Select((surveys, index) => new JudgedWall(surveys, followed.Walls[index], alone?[index].Scores)),
        ];
        if (walls.Length == 0 || !ReferenceEquals(walls[^1].Wall, life.Wall))
        {
            Fit = new ComponentFit(null, [.. Walls.SelectMany(AsEarlier)], [ComponentFit.UnknownWall]);
            return;
        }

        Current = Walls[^1];
        var posterior = Current.Posterior;
        List<string> fast = [];
        Belief = new RobustBelief(DateOnly.FromDayNumber(posterior.Day), posterior.Belief, followed.Prior)
        {
            FastPositions = evidence.Rules.LooksAhead ? FastPositions.Of(life.Wall, basis, out fast) : null,
        };
        PositionNotes = fast.ConvertAll(name =>
            $"Position '{name}' is thinning faster than the location's readings show, so it is forecast on its own too. The thinner forecast counts."
        );
        Fit = new ComponentFit(
            Belief,
            [.. Walls[..^1].SelectMany(AsEarlier), .. Current.Readings],
            [.. Notes(evidence, Current), .. PositionNotes]
        )
        {
            Explanations = Explainer.Explain(life.Details.Id, Current, evidence.AsOf),
        };
    }

    public ComponentLife Life { get; }

    /// <summary>Those of which anything is known, oldest first.</summary>
    public JudgedWall[] Walls { get; }

    /// <summary>Null if the present wall is unknown, and so is <see cref="Belief"/>.</summary>
    public JudgedWall? Current { get; }

    public RobustBelief? Belief { get; }

    public ComponentFit Fit { get; }

    public IReadOnlyList<string> PositionNotes { get; } = [];

    /// <summary>The walls as if their neighbours had shown no change. Null where that would be the same.</summary>
    private static RobustPosterior[]? FollowAlone(CircuitEvidence evidence, PlaceBasis basis)
    {
        var isLearned = evidence.Settings.Gamma.RateChangeFactor is null;
        var hasChanged = isLearned && basis.Changes.Items.Sum(change => change.Chance) > TellingChance;
        if (!evidence.Rules.JudgesWallsAlone || (!hasChanged && basis.SteadyPrior is null))
        {
            return null;
        }

        var changes = isLearned ? new Listed<CircuitChange>([]) : basis.Changes;
        return RobustCircuit
            .Follow(basis with { Prior = basis.SteadyPrior ?? basis.Prior, Changes = changes, Rival = null })
            .Walls;
    }

    private static IEnumerable<ScoredReading> AsEarlier(JudgedWall wall) =>
        wall.Readings.Select(reading => reading with { Use = ReadingUse.EarlierWall });

    private IEnumerable<string> Notes(CircuitEvidence evidence, JudgedWall wall)
    {
        if (wall.Readings.Length == 0)
        {
            yield return ComponentFit.NeverRead;
        }
        else if (!Life.Wall.HasStart)
        {
            yield return ComponentFit.FirstIsBaseline;
        }

        if (wall.Posterior.Belief.SpeedUp is var (chance, doublingYears))
        {
            yield return RobustSummary.SpeedUpNote(chance, doublingYears);
        }

        if (Life.Details.RateEstimateMmPerYear is null && evidence.Settings.Gamma.PriorScale is not null)
        {
            yield return $"The register has no rate estimate, so {RobustParameters.DefaultRate} mm a year is assumed.";
        }
    }
}
