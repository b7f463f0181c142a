using System.Runtime.InteropServices;
using RbiPlatform.Models.Robust.Listings;

namespace RbiPlatform.Models.Robust;

/// <summary>
/// Follows one place through its surveys under one setting of the circuit's hyperparameters, and keeps every
/// explanation alive with a weight: the multi-process model of Harrison and Stevens (West and Harrison, Bayesian
/// Forecasting and Dynamic Models, chapter 12). It is also known as a Gaussian-sum filter, or a switching Kalman
/// filter.
/// </summary>
internal sealed class WallFilter
{
    /// <summary>The heaviest are kept after each survey, and the others are merged into them.</summary>
    private const int MostHypotheses = 12;

    /// <summary>The <see cref="WallAndRate.DistanceTo"/> below which two beliefs are hard to tell apart.</summary>
    private const double Alike = 1;

    /// <summary>The same at the start of a new wall, where hypotheses differ only in their rates.</summary>
    private const double AlikeWhenNew = 0.1;

    /// <summary>
    /// A wall of another schedule, as a multiple of the nominal one. It is more often heavier than lighter.
    /// </summary>
    private const double OtherScheduleMean = 1.25;

    /// <summary>Its standard deviation, on the same scale.</summary>
    private const double OtherScheduleSd = 0.25;

    /// <summary>Each thread uses one list again and again. A new one for each wall was much of all memory allocated.</summary>
    private static readonly ThreadLocal<List<Hypothesis>> Branches = new(() => []);

    private readonly Hyperparameters hyperparameters;
    private readonly Queue<CircuitChange> changes;
    private List<Hypothesis> hypotheses;

    /// <param name="weight">The prior probability of the hyperparameters.</param>
    /// <param name="changes">In order of day.</param>
    public WallFilter(
        double weight,
        Hyperparameters hyperparameters,
        RatePriorMixture rates,
        IEnumerable<CircuitChange> changes
    )
    {
        this.hyperparameters = hyperparameters;
        this.changes = new Queue<CircuitChange>(changes);
        hypotheses = rates.Hypotheses();
        LogWeight = Math.Log(weight);
    }

    /// <summary>Of the hyperparameters, times the likelihood of all the surveys so far.</summary>
    public double LogWeight { get; private set; }

    /// <summary>The state of a wall that may be of any schedule.</summary>
    public static WallAndRate OtherSchedule(in WallAndRate state, double nominalMm) =>
        state.WithWall(OtherScheduleMean * nominalMm, Math.Pow(OtherScheduleSd * nominalMm, 2));

    /// <summary>Takes in the next wall of the place. What was learned of the rate carries over to it.</summary>
    public WallTrace Follow(WallRecord wall)
    {
        var trace = new WallTrace(wall, hyperparameters);
        Install(wall);
        var branches = Branches.Value!;
        for (var index = 0; index < wall.Surveys.Length; index++)
        {
            trace.BeforeLatest = new FilterState(wall.DayBefore(index), hypotheses, [.. changes]);
            branches.Clear();
            var step = new SurveyStep(wall, index, hyperparameters, ChangesUpTo(wall.Surveys[index].Day));
            trace.Scores[index] = step.Branch(hypotheses, branches);

            var likelihood = MixtureReduction.TotalWeight(CollectionsMarshal.AsSpan(branches));
            trace.LogWeightsBefore[index] = LogWeight;
            LogWeight += Math.Log(likelihood);
            trace.RecordVerdicts(index, branches, likelihood);
            if (index < wall.Surveys.Length - 1)
            {
                hypotheses = MixtureReduction.Reduce(branches, MostHypotheses, Alike);
            }
            else
            {
                hypotheses = branches.ConvertAll(branch => branch with { Weight = branch.Weight / likelihood });
            }
        }

        trace.Latest = new FilterState(
            wall.Surveys is [.., var last] ? last.Day : wall.StartDay,
            hypotheses,
            [.. changes]
        );
        return trace;
    }

    private void Install(WallRecord wall)
    {
        var (startMm, variance) = hyperparameters.Start(wall);
        var installed = hypotheses
            .Where(old => !old.IsUnproven)
            .Select(old => new Hypothesis(old.Weight, old.State.WithWall(startMm, variance)))
            .ToList();
        hypotheses = MixtureReduction.Reduce(installed, MostHypotheses, AlikeWhenNew);

        if (wall.NewSince is { } run)
        {
            hypotheses = UnlistedFeature.On(run, wall, hypotheses, hyperparameters);
        }

        // Until a wall is read, nothing suggests that the register is wrong about it. A pig run gives the wall itself.
        if (wall is not { NominalMm: { } nominalMm, Surveys.Length: > 0, IsFeature: false })
        {
            return;
        }

        var otherPath = default(RegimePath) with { IsOtherSchedule = true };
        var others = hypotheses.ConvertAll(one => new Hypothesis(
            one.Weight * Chances.OtherSchedule,
            OtherSchedule(one.State, nominalMm),
            otherPath
        ));
        hypotheses = hypotheses.ConvertAll(one => one with { Weight = one.Weight * (1 - Chances.OtherSchedule) });
        hypotheses.AddRange(others);
    }

    private List<CircuitChange> ChangesUpTo(int day)
    {
        var passed = new List<CircuitChange>();
        while (changes.TryPeek(out var change) && change.Day <= day)
        {
            passed.Add(changes.Dequeue());
        }

        return passed;
    }
}
