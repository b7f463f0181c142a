using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RbiPlatform.Models.Numerics;
using RbiPlatform.Models.Robust.Listings;

namespace RbiPlatform.Models.Robust;

/// <summary>How a survey compares with the forecast that was made without it.</summary>
/// <param name="Below">The probability of a thinner reading.</param>
internal readonly record struct SurveyScore(double ExpectedMm, double Variance, double Below);

/// <summary>Branches hypotheses into every way in which a wall can have come to give one survey.</summary>
/// <param name="index">The survey's place in its wall's record.</param>
internal sealed class SurveyStep(
    WallRecord wall,
    int index,
    Hyperparameters hyperparameters,
    IReadOnlyList<CircuitChange> changes
)
{
    /// <summary>A change of rate is never taken to have acted for less than a month.</summary>
    private const double ShortestUpsetYears = 1 / 12.0;

    /// <summary>The scale of an upset's rise in the rate, in mm a year.</summary>
    private const double UpsetRate = 0.4;

    /// <summary>An upset that began late in the stretch is faster than the average over it.</summary>
    private const double LateStartFactor = 1.2;

    /// <summary>One reading gives the rise only to about 40%. This is the square of that share.</summary>
    private const double UpsetRelativeVariance = 0.16;

    /// <summary>Smaller misses, in standard deviations, are the ordinary branches' to explain.</summary>
    private const double LossFromSds = 1;

    /// <summary>The same, for a reading that is thicker than forecast.</summary>
    private const double RenewalFromSds = 2;

    /// <summary>The branches of a loss fade in as the miss grows, and have half their weight at this one.</summary>
    private const double LossHalfWeightSds = 3;

    /// <summary>The same, for the branches of a renewal.</summary>
    private const double RenewalHalfWeightSds = 3.5;

    /// <summary>The weight follows a normal distribution function of the miss, with this slope.</summary>
    private const double FadeInPerSd = 2;

    /// <summary>The share of unrecorded renewals that are not of the register's schedule.</summary>
    private const double OtherScheduleShare = 0.1;

    /// <summary>The same where only the first reading stands in for the nominal wall.</summary>
    private const double OtherScheduleShareWithoutNominal = 0.7;

    private readonly Survey survey = wall.Surveys[index];
    private readonly int fromDay = wall.DayBefore(index);
    private readonly double errorVariance = hyperparameters.ErrorVariance(wall.Surveys[index]);

    /// <summary>Adds the branches, each weighted by the likelihood of the survey, and scores the survey.</summary>
    public SurveyScore Branch(List<Hypothesis> hypotheses, List<Hypothesis> branches)
    {
        var stretch = wall.Between(fromDay, survey.Day, hyperparameters);
        var noise = hyperparameters.NoiseUntil(survey);
        var forecast = new ReadingForecast(survey.ThicknessMm);
        foreach (
            var transition in RateTransition
                .Between(fromDay, survey.Day, changes, hyperparameters.Volatility)
                .Where(transition => transition.Chance > 0)
        )
        {
            foreach (ref readonly var before in CollectionsMarshal.AsSpan(hypotheses))
            {
                var state = transition.Carry(before.State, stretch, noise);
                var ahead = new Hypothesis(
                    before.Weight * transition.Chance,
                    state,
                    before.RegimePath.Then(transition.Change, index)
                );
                branches.Add(AsGood(ahead));
                if (transition.IsExpected)
                {
                    AddOddBranches(ahead, stretch, branches);
                }

                // The register's wall is what the engineer expects, so another schedule is a surprise at first.
                if (transition.IsExpected && !(index == 0 && before.RegimePath.IsOtherSchedule))
                {
                    forecast.Add(ahead.Weight, state.WallMm, state.WallVariance + errorVariance, survey.Run);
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
        return new Hypothesis(weight, state, ahead.RegimePath.ThenSurvey(isWrong: false))
        {
            // One reading cannot show that the wall was always thin, or always thick.
            IsUnproven =
                index == 0
                && ahead.RegimePath.IsOtherSchedule
                && (survey.ThicknessMm < wall.NominalMm || !survey.IsCorroborated),
        };
    }

    private void AddOddBranches(in Hypothesis ahead, Stretch stretch, List<Hypothesis> branches)
    {
        var missMm = survey.ThicknessMm - ahead.State.WallMm;
        var wrongWeight = ahead.Weight * survey.WrongChance * Chances.WrongErrorDensity(missMm);
        branches.Add(
            new Hypothesis(wrongWeight, ahead.State, ahead.RegimePath.ThenSurvey(isWrong: true))
            {
                IsUnproven = missMm <= 0,
            }
        );

        var z = missMm / Math.Sqrt(ahead.State.WallVariance + errorVariance);
        if (z < -LossFromSds)
        {
            AddLosses(
                ahead with
                {
                    Weight =
                        ahead.Weight
                        * (1 - survey.WrongChance)
                        * StandardNormal.Below(FadeInPerSd * (-z - LossHalfWeightSds)),
                },
                -missMm,
                stretch,
                branches
            );
        }
        else if (z > RenewalFromSds)
        {
            AddRenewal(
                ahead with
                {
                    Weight = ahead.Weight * StandardNormal.Below(FadeInPerSd * (z - RenewalHalfWeightSds)),
                },
                stretch,
                branches
            );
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
            new Hypothesis(
                suddenWeight,
                thin,
                ahead.RegimePath.Then(Change.SuddenLoss, index).ThenSurvey(isWrong: false)
            )
        );

        var years = Math.Max(stretch.PacedYears, ShortestUpsetYears);
        var rise = LateStartFactor * lossMm / years;
        var upset = thin with
        {
            Rate = thin.Rate + rise,
            RateVariance = thin.RateVariance + UpsetRelativeVariance * rise * rise,
        };
        var upsetChance = Chances.Within(stretch.Years, hyperparameters.Volatility * Chances.UpsetPerYear);
        var upsetWeight = ahead.Weight * upsetChance * 2 * Chances.Cauchy(lossMm, UpsetRate * years);
        branches.Add(
            new Hypothesis(
                upsetWeight,
                upset,
                ahead.RegimePath.Then(Change.Accelerated, index).ThenSurvey(isWrong: false)
            )
        );
    }

    /// <summary>
    /// A new wall went in at some time in the stretch. Most are like the old one was, and some are not.
    /// </summary>
    private void AddRenewal(in Hypothesis ahead, Stretch stretch, List<Hypothesis> branches)
    {
        var nominalMm = wall.NominalMm ?? wall.Surveys[0].ThicknessMm;
        var (newMm, variance) = hyperparameters.NewWall(nominalMm);
        var lossMm = ahead.State.Rate * stretch.PacedYears;
        var path = ahead.RegimePath.Then(Change.Renewed, index) with { IsOtherSchedule = false };
        var weight = ahead.Weight * Chances.Within(stretch.Years, Chances.UnrecordedRenewalPerYear);
        var otherShare = wall.NominalMm is null ? OtherScheduleShareWithoutNominal : OtherScheduleShare;

        // The day of the renewal is uniform over the stretch, and so is the loss since.
        var same = ahead.State.WithWall(newMm - lossMm / 2, variance + lossMm * lossMm / 12);
        var other = WallFilter.OtherSchedule(ahead.State, nominalMm);
        var isUnproven = !survey.IsCorroborated;
        branches.Add(AsGood(new Hypothesis(weight * (1 - otherShare), same, path)) with { IsUnproven = isUnproven });
        branches.Add(AsGood(new Hypothesis(weight * otherShare, other, path)) with { IsUnproven = isUnproven });
    }
}

/// <summary>Sums normal forecasts of one reading into its score.</summary>
internal struct ReadingForecast(double readingMm)
{
    /// <summary>Rounding must not leave a variance of zero or less.</summary>
    private const double LeastVariance = 1e-12;

    private double total;
    private double misses;
    private double squares;
    private double below;

    /// <param name="run">The pig run that listed the reading, which it did only because it was that thin.</param>
    public void Add(double weight, double expectedMm, double variance, RunLook? run = null)
    {
        var thinner = StandardNormal.Below((readingMm - expectedMm) / Math.Sqrt(variance));
        if (run is not { IsSelective: true })
        {
            Add(weight, new SurveyScore(expectedMm, variance, thinner));
            return;
        }

        var listed = TruncatedNormal.Below(run.ListedBelowMm, expectedMm, variance);
        Add(weight * listed.Chance, new SurveyScore(listed.Mean, listed.Variance, thinner / listed.Chance));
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
            Math.Max(LeastVariance, squares / total - miss * miss),
            Math.Min(1, below / total)
        );
    }
}
