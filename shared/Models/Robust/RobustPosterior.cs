using System.Numerics;
using System.Runtime.InteropServices;

namespace RbiPlatform.Models.Robust;

/// <summary>One explanation of a wall's surveys, with its probability and the belief that follows from it.</summary>
/// <param name="WrongSurvey">The latest survey that it takes to be wrong, if any.</param>
internal sealed record Scenario(
    double Weight,
    Change Change,
    int ChangeSurvey,
    int? WrongSurvey,
    bool IsOtherSchedule,
    WallAndRate State
);

/// <summary>All that the robust model concludes about one wall.</summary>
/// <param name="Day">The day of <paramref name="Belief"/>.</param>
/// <param name="WrongChances">For each survey, the probability that it is wrong.</param>
/// <param name="ErrorsMm">For each survey, the error that it was given.</param>
internal sealed record RobustPosterior(
    int Day,
    WallMixture Belief,
    SurveyScore[] Scores,
    double[] WrongChances,
    double[] ErrorsMm
)
{
    /// <summary>The belief that is stored and forecast from is a mixture of at most this many normals.</summary>
    private const int MostParts = 8;

    /// <summary>A reading is a surprise if one so far out, on that side, had a smaller probability.</summary>
    private const double SurpriseTail = 0.001;

    /// <summary>Parts of the belief are merged below this <see cref="WallAndRate.DistanceTo"/>.</summary>
    private const double AlikeParts = 0.8;

    /// <summary>Keeps the exponential of a difference of log weights finite and above zero.</summary>
    private const double LargestLogLead = 50;

    /// <summary>A lighter hypothesis is left out of the explanations, though not out of the belief.</summary>
    private const double NegligibleWeight = 1e-4;

    /// <summary>The latest survey is so much thicker than the others allow that the belief leaves it out.</summary>
    public bool HoldsLatest { get; private init; }

    /// <summary>The probability that nothing but ordinary corrosion and good readings lie behind the surveys.</summary>
    public double OrdinaryChance =>
        Hypotheses
            .Where(one => one.RegimePath is { IsUnchanged: true, Change: not Change.Slowed, WrongSurveys: 0 })
            .Sum(one => one.Weight);

    /// <summary>
    /// The probability, among the believed regime paths, that the wall is what the register says and kept its course.
    /// </summary>
    public double UnchangedChance =>
        Hypotheses.Where(one => one is { IsUnproven: false, RegimePath.IsUnchanged: true }).Sum(one => one.Weight)
        / Hypotheses.Where(one => !one.IsUnproven).Sum(one => one.Weight);

    /// <summary>The surveys as the model took them, with their rounds' calibration errors taken off.</summary>
    public Survey[] Surveys { get; private init; } = [];

    private List<Hypothesis> Hypotheses { get; init; } = [];

    /// <summary>Sums over the hyperparameters under which the wall was followed.</summary>
    /// <param name="traces">Their weights add up to 1.</param>
    public static RobustPosterior Of(WallRecord wall, IReadOnlyList<(double Weight, WallTrace Trace)> traces)
    {
        var scores = new SurveyScore[wall.Surveys.Length];
        var wrongChances = new double[wall.Surveys.Length];
        var errors = new double[wall.Surveys.Length];
        for (var index = 0; index < scores.Length; index++)
        {
            var forecast = new ReadingForecast(wall.Surveys[index].ThicknessMm);
            foreach (var (weight, trace) in traces)
            {
                // A survey is scored before it can vote for a larger error.
                var lead = trace.LogWeightsBefore[index] - traces[0].Trace.LogWeightsBefore[index];
                forecast.Add(Math.Exp(Math.Clamp(lead, -LargestLogLead, LargestLogLead)), trace.Scores[index]);
                wrongChances[index] += weight * trace.WrongChances[index];
                errors[index] += weight * Math.Sqrt(trace.Hyperparameters.ErrorVariance(wall.Surveys[index]));
            }

            scores[index] = forecast.Score();
        }

        // The latest survey is believed outright unless it is surprisingly thick. If it were doubted by degrees, a
        // thinner reading, being less doubted, could make the wall look safer.
        var all = Pooled(traces, trace => trace.Latest);
        var holdsLatest = wall.Surveys.Length > 0 && IsLatestOutweighed(all);
        var doubtsLatest = holdsLatest || scores is [.., { Below: > 1 - SurpriseTail }];
        FilterState Basis(WallTrace trace) =>
            (holdsLatest ? BeforeLatest(trace, wall) : trace.Latest).PastChanges(wall, trace.Hyperparameters);
        var parts = Pooled(traces, Basis);
        parts.RemoveAll(one => one.IsUnproven || (!doubtsLatest && one.RegimePath.HasWrong(0)));
        foreach (ref var part in CollectionsMarshal.AsSpan(parts))
        {
            part = part with { RegimePath = default };
        }

        var hyperparameters = traces[0].Trace.Hyperparameters;
        var day = Basis(traces[0].Trace).Day;
        var reduced = MixtureReduction.Reduce(parts, MostParts, AlikeParts);
        var belief = new WallMixture(
            [.. reduced],
            hyperparameters.ProcessNoise,
            wall.PaceIn(hyperparameters),
            wall.AgeOn(day)
        );
        return new RobustPosterior(day, belief, scores, wrongChances, errors)
        {
            HoldsLatest = holdsLatest,
            Surveys = wall.Surveys,
            Hypotheses = all,
        };
    }

    /// <summary>A thin survey is never among the believed wrong ones, so this can only hold a thick one.</summary>
    private static bool IsLatestOutweighed(List<Hypothesis> all)
    {
        var believed = 0.0;
        var doubting = 0.0;
        foreach (var one in all.Where(one => !one.IsUnproven))
        {
            believed += one.Weight;
            doubting += one.RegimePath.HasWrong(0) ? one.Weight : 0;
        }

        return doubting >= believed / 2;
    }

    /// <summary>
    /// The state before the latest survey. If that was the first, nothing else suggests another schedule.</summary>
    private static FilterState BeforeLatest(WallTrace trace, WallRecord wall)
    {
        var state = trace.BeforeLatest!;
        var wasRead = wall.Surveys.Length > 1;
        return state with { Hypotheses = state.Hypotheses.FindAll(one => wasRead || !one.RegimePath.IsOtherSchedule) };
    }

    private static List<Hypothesis> Pooled(
        IReadOnlyList<(double Weight, WallTrace Trace)> traces,
        Func<WallTrace, FilterState> state
    )
    {
        var states = traces.Select(one => (one.Weight, state(one.Trace).Hypotheses)).ToList();
        var pooled = new List<Hypothesis>(states.Sum(one => one.Hypotheses.Count));
        foreach (var (weight, hypotheses) in states)
        {
            foreach (var one in hypotheses)
            {
                pooled.Add(one with { Weight = weight * one.Weight });
            }
        }

        return pooled;
    }

    /// <summary>
    /// The most probable first, with those that the belief leaves out as unproven.</summary>
    /// <remarks>
    /// Regime paths that differ only in when something happened are told as one, with the likeliest date.
    /// </remarks>
    public List<Scenario> Scenarios()
    {
        var latest = Surveys.Length - 1;
        static RegimePath WithoutDates(RegimePath path) =>
            path with
            {
                ChangeSurvey = 0,
                WrongSurveys = (byte)(path.WrongSurveys & -path.WrongSurveys),
            };

        Scenario Merged(IEnumerable<Hypothesis> group)
        {
            var whole = group.OrderByDescending(one => (float)one.Weight).Aggregate((sum, one) => sum.Absorbing(one));
            var path = whole.RegimePath;
            int? wrong = path.WrongSurveys == 0 ? null : latest - BitOperations.TrailingZeroCount(path.WrongSurveys);
            return new Scenario(whole.Weight, path.Change, path.ChangeSurvey, wrong, path.IsOtherSchedule, whole.State);
        }

        var scenarios = Hypotheses
            .Where(one => one.Weight > NegligibleWeight)
            .GroupBy(one => WithoutDates(one.RegimePath))
            .Select(Merged);
        return [.. scenarios.OrderByDescending(scenario => (float)scenario.Weight)];
    }
}
