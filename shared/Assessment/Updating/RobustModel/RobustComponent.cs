using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating.RobustModel;

/// <summary>
/// Turns the robust model's posterior of one place into a belief, scored readings, notes and explanations.
/// </summary>
internal sealed class RobustComponent
{
    public RobustComponent(
        CircuitEvidence evidence,
        ComponentLife life,
        WallSurveys[] walls,
        (RatePriorMixture Prior, RobustPosterior[] Walls) followed
    )
    {
        Life = life;
        Walls = [.. walls.Zip(followed.Walls, (surveys, posterior) => new JudgedWall(surveys, posterior))];
        if (walls.Length == 0 || !ReferenceEquals(walls[^1].Wall, life.Wall))
        {
            Fit = new ComponentFit(null, [.. Walls.SelectMany(AsEarlier)], [ComponentFit.UnknownWall]);
            return;
        }

        Current = Walls[^1];
        var posterior = Current.Posterior;
        Belief = new RobustBelief(DateOnly.FromDayNumber(posterior.Day), posterior.Belief, followed.Prior);
        Fit = new ComponentFit(
            Belief,
            [.. Walls[..^1].SelectMany(AsEarlier), .. Current.Readings],
            [.. Notes(evidence, Current)]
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

        if (Life.Details.RateEstimateMmPerYear is null && evidence.Settings.Gamma.PriorScale is not null)
        {
            yield return $"The register has no rate estimate, so {RobustParameters.DefaultRate} mm a year is assumed.";
        }
    }
}
