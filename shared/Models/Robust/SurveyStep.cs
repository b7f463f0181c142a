using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Robust;

/// <summary>How a survey compares with the forecast that was made without it.</summary>
/// <param name="Below">The probability of a thinner reading.</param>
internal readonly record struct SurveyScore(double ExpectedMm, double Variance, double Below);

/// <summary>Branches hypotheses into every way in which a wall can have come to give one survey.</summary>
/// <param name="index">The survey's place in its wall's record.</param>
internal sealed class SurveyStep(
    WallRecord wall,
    int index,
    Conditions conditions,
    IReadOnlyList<CircuitChange> changes
)
{
    /// <summary>A change of rate is never taken to have acted for less than a month.</summary>
    private const double ShortestUpsetYears = 1 / 12.0;

    /// <summary>The scale of an upset's rise in the rate, in mm a year.</summary>
    private const double UpsetRate = 0.4;

    private readonly Survey survey = wall.Surveys[index];
    private readonly int fromDay = index == 0 ? wall.StartDay : wall.Surveys[index - 1].Day;
    private readonly double errorVariance = conditions.ErrorVariance(wall.Surveys[index]);

    /// <summary>Adds the branches, each weighted by the likelihood of the survey, and scores the survey.</summary>
    public SurveyScore Branch(List<Hypothesis> hypotheses, List<Hypothesis> branches)
    {
        var stretch = wall.PaceIn(conditions).Between(wall.AgeOn(fromDay), wall.AgeOn(survey.Day));
        var wander = conditions.WanderUntil(survey);
        var forecast = new ReadingForecast(survey.ThicknessMm);
        foreach (
            var passage in Passage
                .Between(fromDay, survey.Day, changes, conditions.Restlessness)
                .Where(passage => passage.Chance > 0)
        )
        {
            foreach (ref readonly var before in CollectionsMarshal.AsSpan(hypotheses))
            {
                var state = passage.Carry(before.State, stretch, wander);
                var ahead = new Hypothesis(
                    before.Weight * passage.Chance,
                    state,
                    before.Story.Then(passage.Change, index)
                );
                branches.Add(AsGood(ahead));
                if (passage.IsExpected)
                {
                    AddOddBranches(ahead, stretch, branches);
                }

                // The register's wall is what the engineer expects, so another schedule is a surprise at first.
                if (passage.IsExpected && !(index == 0 && before.Story.IsOtherSchedule))
                {
                    forecast.Add(ahead.Weight, state.WallMm, state.WallVariance + errorVariance);
                }
            }
        }

        return forecast.Score();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Hypothesis AsGood(in Hypothesis ahead)
    {
        var sd = Math.Sqrt(ahead.State.WallVariance + errorVariance);
        var density = StandardNormal.Density((survey.ThicknessMm - ahead.State.WallMm) / sd) / sd;
        var state = ahead.State.Given(survey.ThicknessMm, errorVariance);
        var weight = ahead.Weight * (1 - survey.WrongChance) * density;
        return new Hypothesis(weight, state, ahead.Story.ThenSurvey(isWrong: false))
        {
            // One reading cannot show that the wall was always thin, or always thick.
            IsUnproven =
                index == 0
                && ahead.Story.IsOtherSchedule
                && (survey.ThicknessMm < wall.NominalMm || !survey.IsCorroborated),
        };
    }

    private void AddOddBranches(in Hypothesis ahead, Stretch stretch, List<Hypothesis> branches)
    {
        var missMm = survey.ThicknessMm - ahead.State.WallMm;
        var wrongWeight = ahead.Weight * survey.WrongChance * Chances.WrongErrorDensity(missMm);
        branches.Add(
            new Hypothesis(wrongWeight, ahead.State, ahead.Story.ThenSurvey(isWrong: true)) { IsUnproven = missMm <= 0 }
        );

        // Small misses are the ordinary branches' to explain.
        var z = missMm / Math.Sqrt(ahead.State.WallVariance + errorVariance);
        if (z < -1)
        {
            AddLosses(
                ahead with
                {
                    Weight = ahead.Weight * (1 - survey.WrongChance) * StandardNormal.Below(2 * (-z - 3)),
                },
                -missMm,
                stretch,
                branches
            );
        }
        else if (z > 2)
        {
            AddRenewal(ahead with { Weight = ahead.Weight * StandardNormal.Below(2 * (z - 3.5)) }, stretch, branches);
        }
    }

    /// <summary>
    /// The wall is as thin as it reads. It lost the difference at once, or it is now losing wall at that rate.
    /// </summary>
    private void AddLosses(in Hypothesis ahead, double lossMm, Stretch stretch, List<Hypothesis> branches)
    {
        var thin = ahead.State.WithWall(survey.ThicknessMm, errorVariance);
        var suddenWeight =
            ahead.Weight
            * Chances.SuddenLoss
            * (survey.IsSensor ? stretch.Years : 1)
            * 2
            * Chances.WrongErrorDensity(lossMm);
        branches.Add(
            new Hypothesis(suddenWeight, thin, ahead.Story.Then(Change.SuddenLoss, index).ThenSurvey(isWrong: false))
        );

        // An upset that began late in the stretch is faster than the average over it.
        var years = Math.Max(stretch.PacedYears, ShortestUpsetYears);
        var rise = 1.2 * lossMm / years;
        var upset = thin with { Rate = thin.Rate + rise, RateVariance = thin.RateVariance + 0.16 * rise * rise };
        var upsetChance = Chances.Within(stretch.Years, conditions.Restlessness * Chances.UpsetPerYear);
        var upsetWeight = ahead.Weight * upsetChance * 2 * Chances.Cauchy(lossMm, UpsetRate * years);
        branches.Add(
            new Hypothesis(upsetWeight, upset, ahead.Story.Then(Change.Quickened, index).ThenSurvey(isWrong: false))
        );
    }

    /// <summary>
    /// A new wall went in at some time in the stretch. Most are like the old one was, and some are not.
    /// </summary>
    private void AddRenewal(in Hypothesis ahead, Stretch stretch, List<Hypothesis> branches)
    {
        var nominalMm = wall.NominalMm ?? wall.Surveys[0].ThicknessMm;
        var (newMm, variance) = conditions.NewWall(nominalMm);
        var lossMm = ahead.State.Rate * stretch.PacedYears;
        var story = ahead.Story.Then(Change.Renewed, index) with { IsOtherSchedule = false };
        var weight = ahead.Weight * Chances.Within(stretch.Years, Chances.UnrecordedRenewalPerYear);
        var otherShare = wall.NominalMm is null ? 0.7 : 0.1;

        var same = ahead.State.WithWall(newMm - lossMm / 2, variance + lossMm * lossMm / 12);
        var other = WallFilter.OtherSchedule(ahead.State, nominalMm);
        var isUnproven = !survey.IsCorroborated;
        branches.Add(AsGood(new Hypothesis(weight * (1 - otherShare), same, story)) with { IsUnproven = isUnproven });
        branches.Add(AsGood(new Hypothesis(weight * otherShare, other, story)) with { IsUnproven = isUnproven });
    }
}

/// <summary>Sums normal forecasts of one reading into its score.</summary>
internal struct ReadingForecast(double readingMm)
{
    private double total;
    private double misses;
    private double squares;
    private double below;

    public void Add(double weight, double expectedMm, double variance)
    {
        var miss = readingMm - expectedMm;
        Add(weight, new SurveyScore(expectedMm, variance, StandardNormal.Below(miss / Math.Sqrt(variance))));
    }

    public void Add(double weight, SurveyScore score)
    {
        var miss = readingMm - score.ExpectedMm;
        total += weight;
        misses += weight * miss;
        squares += weight * (score.Variance + miss * miss);
        below += weight * score.Below;
    }

    public readonly SurveyScore Score()
    {
        var miss = misses / total;
        return new SurveyScore(
            readingMm - miss,
            Math.Max(1e-12, squares / total - miss * miss),
            Math.Min(1, below / total)
        );
    }
}
