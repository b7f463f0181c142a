using System.Numerics;
using System.Runtime.InteropServices;

namespace RbiPlatform.Models.Robust;

/// <summary>One explanation of a wall's surveys, with its probability and the belief that follows from it.</summary>
/// <param name="WrongSurvey">The latest survey that it takes to be wrong, if any.</param>
internal sealed record Account(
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
internal sealed record WallAccount(
    int Day,
    WallMixture Belief,
    SurveyScore[] Scores,
    double[] WrongChances,
    double[] ErrorsMm
)
{
    private const int MostParts = 8;
    private const double SurpriseTail = 0.001;

    /// <summary>The latest survey is so much thicker than the others allow that the belief leaves it out.</summary>
    public bool HoldsLatest { get; private init; }

    /// <summary>The probability that nothing but ordinary corrosion and good readings lie behind the surveys.</summary>
    public double OrdinaryChance =>
        Hypotheses
            .Where(one => one.Story is { IsUnchanged: true, Change: not Change.Slowed, WrongSurveys: 0 })
            .Sum(one => one.Weight);

    /// <summary>
    /// The probability, among the believed stories, that the wall is what the register says and kept its course.
    /// </summary>
    public double UnchangedChance =>
        Hypotheses.Where(one => one is { IsUnproven: false, Story.IsUnchanged: true }).Sum(one => one.Weight)
        / Hypotheses.Where(one => !one.IsUnproven).Sum(one => one.Weight);

    /// <summary>The surveys as the model took them, with their rounds' calibration errors taken off.</summary>
    public Survey[] Surveys { get; private init; } = [];

    private List<Hypothesis> Hypotheses { get; init; } = [];

    /// <summary>Sums over the conditions under which the wall was followed.</summary>
    /// <param name="traces">Their weights add up to 1.</param>
    public static WallAccount Of(WallRecord wall, IReadOnlyList<(double Weight, WallTrace Trace)> traces)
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
                forecast.Add(Math.Exp(Math.Clamp(lead, -50, 50)), trace.Scores[index]);
                wrongChances[index] += weight * trace.WrongChances[index];
                errors[index] += weight * Math.Sqrt(trace.Conditions.ErrorVariance(wall.Surveys[index]));
            }

            scores[index] = forecast.Score();
        }

        // The latest survey is believed outright unless it is surprisingly thick. If it were doubted by degrees, a
        // thinner reading, being less doubted, could make the wall look safer.
        var all = Pooled(traces, trace => trace.Latest);
        var holdsLatest = wall.Surveys.Length > 0 && IsLatestOutweighed(all);
        var doubtsLatest = holdsLatest || scores is [.., { Below: > 1 - SurpriseTail }];
        Stage Basis(WallTrace trace) =>
            (holdsLatest ? BeforeLatest(trace, wall) : trace.Latest).PastChanges(wall, trace.Conditions);
        var parts = Pooled(traces, Basis);
        parts.RemoveAll(one => one.IsUnproven || (!doubtsLatest && one.Story.HasWrong(0)));
        foreach (ref var part in CollectionsMarshal.AsSpan(parts))
        {
            part = part with { Story = default };
        }

        var conditions = traces[0].Trace.Conditions;
        var day = Basis(traces[0].Trace).Day;
        var reduced = MixtureReduction.Reduce(parts, MostParts, alike: 0.8);
        var belief = new WallMixture([.. reduced], conditions.Wander, wall.PaceIn(conditions), wall.AgeOn(day));
        return new WallAccount(day, belief, scores, wrongChances, errors)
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
            doubting += one.Story.HasWrong(0) ? one.Weight : 0;
        }

        return doubting >= believed / 2;
    }

    /// <summary>
    /// The stage before the latest survey. If that was the first, nothing else suggests another schedule.</summary>
    private static Stage BeforeLatest(WallTrace trace, WallRecord wall)
    {
        var stage = trace.BeforeLatest!;
        var wasRead = wall.Surveys.Length > 1;
        return stage with { Hypotheses = stage.Hypotheses.FindAll(one => wasRead || !one.Story.IsOtherSchedule) };
    }

    private static List<Hypothesis> Pooled(
        IReadOnlyList<(double Weight, WallTrace Trace)> traces,
        Func<WallTrace, Stage> stage
    )
    {
        var stages = traces.Select(one => (one.Weight, stage(one.Trace).Hypotheses)).ToList();
        var pooled = new List<Hypothesis>(stages.Sum(one => one.Hypotheses.Count));
        foreach (var (weight, hypotheses) in stages)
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
    /// <remarks>Stories that differ only in when something happened are told as one, with the likeliest date.</remarks>
    public List<Account> Accounts()
    {
        var latest = Surveys.Length - 1;
        static Story Gist(Story story) =>
            story with
            {
                ChangeSurvey = 0,
                WrongSurveys = (byte)(story.WrongSurveys & -story.WrongSurveys),
            };

        Account Tell(IEnumerable<Hypothesis> group)
        {
            var whole = group.OrderByDescending(one => (float)one.Weight).Aggregate((sum, one) => sum.Absorbing(one));
            var story = whole.Story;
            int? wrong = story.WrongSurveys == 0 ? null : latest - BitOperations.TrailingZeroCount(story.WrongSurveys);
            return new Account(
                whole.Weight,
                story.Change,
                story.ChangeSurvey,
                wrong,
                story.IsOtherSchedule,
                whole.State
            );
        }

        var accounts = Hypotheses.Where(one => one.Weight > 1e-4).GroupBy(one => Gist(one.Story)).Select(Tell);
        return [.. accounts.OrderByDescending(account => (float)account.Weight)];
    }
}
