using MathNet.Numerics.LinearAlgebra;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>A round's calibration error. Negative is thin.</summary>
/// <param name="Chance">The probability that the error is a large one.</param>
/// <param name="MeanMm">The posterior mean of that large error, the chance that there is none included.</param>
internal sealed record RoundOffset(Round Round, double Chance, double MeanMm, double Variance);

/// <summary>
/// What a circuit's bends say of its rounds' calibration, and of changes in all its rates. A round that reads thin
/// everywhere may be either, so every account with up to two such effects is weighed.
/// </summary>
/// <param name="Changes">In order of day.</param>
internal sealed record SharedEffects(IReadOnlyList<RoundOffset> Offsets, IReadOnlyList<CircuitChange> Changes)
{
    /// <summary>Every round is out by about this much. It stays in the learned reading error.</summary>
    public const double UsualOffsetMm = 0.07;

    private const double LargeOffsetMm = 0.45;
    private const double WorthKeeping = 0.02;

    /// <summary>A quarter of a hand reading's error.</summary>
    private const double OffsetStepMm = 0.04;

    /// <summary>The share of a circuit's walls that a change in it reaches.</summary>
    private const double Reach = 0.9;

    public static SharedEffects None { get; } = new([], []);

    /// <summary>The likeliest change, if a change is more likely than not.</summary>
    public CircuitChange? LikelyChange =>
        Changes.Sum(change => change.Chance) > Reach / 2 ? Changes.MaxBy(change => (float)change.Chance) : null;

    /// <param name="rate">The circuit's usual rate, in mm a year.</param>
    public static SharedEffects Of(SurveyBends survey, double rate, RobustParameters given)
    {
        if (survey.Bends.Count == 0)
        {
            return None;
        }

        Effect[] effects =
        [
            .. survey.Rounds.Select((_, round) => Offset(survey, round)),
            .. ChangesToTry(survey, rate, given),
        ];
        var posteriors = EffectSearch.Weigh(survey.Bends, OrdinaryCovariance(survey, rate), effects);

        var offsets = survey.Rounds.Zip(posteriors, (round, found) =>
            new RoundOffset(
                round,
                found.Chance,
                Coarse.To(found.Chance * found.Mean, OffsetStepMm),
                Math.Pow(Coarse.To(Math.Sqrt(found.OverallVariance), 2 * OffsetStepMm), 2)
            )
        );
        var changes = effects
            .Zip(posteriors)
            .Where(pair => pair.First.ChangeDay is not null && pair.Second.Mean > 0)
            .Select(pair => ToChange(pair.First.ChangeDay!.Value, pair.Second, rate));
        return new SharedEffects(
            [.. offsets.Where(offset => offset.Chance > WorthKeeping && (offset.MeanMm, offset.Variance) != (0, 0))],
            Normalised([.. changes.Where(change => change.Chance > WorthKeeping)])
        );
    }

    /// <summary>The wall with the calibration errors taken off its surveys.</summary>
    /// <param name="believesThinFrom">A round from this day on that reads thin is left as it is.</param>
    public WallRecord Corrected(WallRecord wall, int believesThinFrom)
    {
        Survey Correct(Survey survey)
        {
            var offset = Offsets.FirstOrDefault(one =>
                survey.Day >= one.Round.FirstDay && survey.Day <= one.Round.LastDay
            );
            if (offset is null || survey.IsSensor || (offset.MeanMm < 0 && offset.Round.LastDay >= believesThinFrom))
            {
                return survey;
            }

            return survey with
            {
                ThicknessMm = survey.ThicknessMm - offset.MeanMm,
                OffsetVariance = offset.Variance,
            };
        }

        return Offsets.Count == 0 ? wall : wall with { Surveys = Array.ConvertAll(wall.Surveys, Correct) };
    }

    private static Effect Offset(SurveyBends survey, int round)
    {
        double[] pattern = [.. survey.Bends.Select(bend => bend.Of(other => other == round ? 1 : 0))];
        return new Effect(pattern, Chances.BiasedSurvey, 0, LargeOffsetMm * LargeOffsetMm);
    }

    /// <summary>Early and late between each two rounds. The size of such an effect is the rise in the rate.</summary>
    private static IEnumerable<Effect> ChangesToTry(SurveyBends survey, double rate, RobustParameters given)
    {
        Effect From(int day, double chance)
        {
            double LossMm(int round) => -Math.Max(0, survey.Rounds[round].Day - day) / JulianYear.Days;
            return new Effect([.. survey.Bends.Select(bend => bend.Of(LossMm))], chance, 1.6 * rate, rate * rate)
            {
                ChangeDay = day,
            };
        }

        if (given.ChangeFactor is { } factor)
        {
            // A stated change bends the readings too, and must not be taken for miscalibrated rounds.
            if (factor != 1 && given.ChangeDay is { } known)
            {
                yield return From(known, 0.999) with
                {
                    Mean = (factor - 1) * rate,
                };
            }

            yield break;
        }

        if (given.ChangeDay is { } stated)
        {
            yield return From(stated, 0.5);
            yield break;
        }

        foreach (var (before, after) in survey.Rounds.Zip(survey.Rounds.Skip(1)))
        {
            var days = after.Day - before.Day;
            var chance = Chances.Within(days / JulianYear.Days, Chances.CircuitChangePerYear) / 2;
            yield return From(before.Day + days / 5, chance);
            yield return From(before.Day + 2 * days / 3, chance);
        }
    }

    /// <summary>
    /// The bends' own errors, the usual calibration errors, and the little by which all rates drift together.
    /// </summary>
    private static Matrix<double> OrdinaryCovariance(SurveyBends survey, double rate)
    {
        var bends = survey.Bends;
        var patterns = Matrix<double>.Build.Dense(bends.Count, survey.Rounds.Count, (i, round) =>
            bends[i].Of(other => other == round ? 1 : 0)
        );
        var covariance = UsualOffsetMm * UsualOffsetMm * patterns.TransposeAndMultiply(patterns);
        foreach (var (i, bend) in bends.Index())
        {
            var years = (survey.Rounds[bend.After].Day - survey.Rounds[bend.Before].Day) / JulianYear.Days;
            covariance[i, i] += bend.Variance + Math.Pow(0.025 * rate * years, 2);
        }

        return covariance;
    }

    private static CircuitChange ToChange(int day, EffectPosterior found, double rate)
    {
        var factor = Math.Clamp(1 + found.Mean / rate, 1.2, 10);
        var sd = double.Hypot(Math.Sqrt(found.Variance) / rate, 0.2 * (factor - 1));
        return new CircuitChange(day, Reach * found.Chance, Coarse.Relative(factor, 0.05), Coarse.Relative(sd, 0.2));
    }

    private static List<CircuitChange> Normalised(List<CircuitChange> changes)
    {
        var excess = Math.Max(1, changes.Sum(change => change.Chance) / Reach);
        return changes.ConvertAll(change =>
            change with
            {
                Chance = Math.Min(Reach, Coarse.Relative(change.Chance / excess, 0.2)),
            }
        );
    }
}
