using MathNet.Numerics.LinearAlgebra;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>A round's calibration error. Negative is thin.</summary>
/// <param name="Chance">The probability that the error is a large one.</param>
/// <param name="MeanMm">The posterior mean of that large error, the chance that there is none included.</param>
internal sealed record RoundOffset(Round Round, double Chance, double MeanMm, double Variance);

/// <summary>
/// What a circuit's residuals say of its rounds' calibration, and of changes in all its rates. A round that reads thin
/// everywhere may be either, so every model with up to two such effects is weighed.
/// </summary>
/// <param name="Changes">In order of day.</param>
internal sealed record SharedEffects(IReadOnlyList<RoundOffset> Offsets, IReadOnlyList<CircuitChange> Changes)
{
    /// <summary>Every round is out by about this much. It stays in the learned reading error.</summary>
    public const double UsualOffsetMm = 0.07;

    /// <summary>The prior standard deviation of a badly calibrated round's error.</summary>
    private const double LargeOffsetMm = 0.45;

    /// <summary>A less probable effect is left out.</summary>
    private const double WorthKeeping = 0.02;

    /// <summary>A quarter of a hand reading's error.</summary>
    private const double OffsetStepMm = 0.04;

    /// <summary>The share of a circuit's walls that a change in it reaches.</summary>
    private const double Reach = 0.9;

    /// <summary>The prior mean of a change's rise, as a multiple of the usual rate.</summary>
    private const double ExpectedRise = 1.6;

    /// <summary>A change that the settings give is certain, but its odds must be finite.</summary>
    private const double StatedChangeChance = 0.999;

    /// <summary>The prior chance of a change on a day that the settings give without a factor.</summary>
    private const double StatedDayChance = 0.5;

    /// <summary>The little by which all rates drift together, as a share of the usual rate.</summary>
    private const double CommonDriftPerYear = 0.025;

    /// <summary>Only a rise is looked for, and it counts as at least this.</summary>
    private const double LeastFactor = 1.2;

    /// <summary>The greatest that the settings allow too.</summary>
    private const double GreatestFactor = 10;

    /// <summary>The doubt about one wall's rise beyond that about the circuit's, as a share of the rise.</summary>
    private const double RiseCovBetweenWalls = 0.2;

    /// <summary>The relative step of a change's chance and doubt. See <see cref="Quantised"/>.</summary>
    private const double RoughStep = 0.2;

    public static SharedEffects None { get; } = new([], []);

    /// <summary>How well these effects and the pace explain the shared residuals. Null if there are none.</summary>
    public double? LogEvidence { get; private init; }

    /// <summary>The likeliest change, if a change is more likely than not.</summary>
    public CircuitChange? LikelyChange =>
        Changes.Sum(change => change.Chance) > Reach / 2 ? Changes.MaxBy(change => (float)change.Chance) : null;

    /// <param name="rate">The circuit's usual rate, in mm a year.</param>
    public static SharedEffects Of(RoundResiduals survey, double rate, RobustParameters given)
    {
        if (survey.Residuals.Count == 0)
        {
            return None;
        }

        Effect[] effects =
        [
            .. survey.Rounds.Select((_, round) => Offset(survey, round)),
            .. ChangesToTry(survey, rate, given),
        ];
        var (posteriors, logEvidence) = EffectSearch.Weigh(survey.Residuals, OrdinaryCovariance(survey, rate), effects);

        var offsets = survey.Rounds.Zip(posteriors, (round, found) =>
            new RoundOffset(
                round,
                found.Chance,
                Quantised.To(found.Chance * found.Mean, OffsetStepMm),
                Math.Pow(Quantised.To(Math.Sqrt(found.OverallVariance), 2 * OffsetStepMm), 2)
            )
        );
        var changes = effects
            .Zip(posteriors)
            .Where(pair => pair.First.ChangeDay is not null && pair.Second.Mean > 0)
            .Select(pair => ToChange(pair.First.ChangeDay!.Value, pair.Second, rate));
        return new SharedEffects(
            [.. offsets.Where(offset => offset.Chance > WorthKeeping && (offset.MeanMm, offset.Variance) != (0, 0))],
            Normalised([.. changes.Where(change => change.Chance > WorthKeeping)])
        )
        {
            LogEvidence = logEvidence,
        };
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
            if (offset is null || !survey.IsOfRound || (offset.MeanMm < 0 && offset.Round.LastDay >= believesThinFrom))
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

    private static Effect Offset(RoundResiduals survey, int round)
    {
        double[] pattern = [.. survey.Residuals.Select(residual => residual.Of(other => other == round ? 1 : 0))];
        return new Effect(pattern, Chances.BiasedSurvey, 0, LargeOffsetMm * LargeOffsetMm);
    }

    /// <summary>Early and late between each two rounds. The size of such an effect is the rise in the rate.</summary>
    private static IEnumerable<Effect> ChangesToTry(RoundResiduals survey, double rate, RobustParameters given)
    {
        Effect From(int day, double chance)
        {
            double LossMm(int round) => -Math.Max(0, survey.Rounds[round].Day - day) / JulianYear.Days;
            return new Effect(
                [.. survey.Residuals.Select(residual => residual.Of(LossMm))],
                chance,
                ExpectedRise * rate,
                rate * rate
            )
            {
                ChangeDay = day,
            };
        }

        if (given.ChangeFactor is { } factor)
        {
            // A stated change bends the readings too, and must not be taken for miscalibrated rounds.
            if (factor != 1 && given.ChangeDay is { } known)
            {
                yield return From(known, StatedChangeChance) with
                {
                    Mean = (factor - 1) * rate,
                };
            }

            yield break;
        }

        if (given.ChangeDay is { } stated)
        {
            yield return From(stated, StatedDayChance);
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
    /// The residuals' own errors, the usual calibration errors, and the little by which all rates drift together.
    /// </summary>
    private static Matrix<double> OrdinaryCovariance(RoundResiduals survey, double rate)
    {
        var residuals = survey.Residuals;
        var patterns = Matrix<double>.Build.Dense(residuals.Count, survey.Rounds.Count, (i, round) =>
            residuals[i].Of(other => other == round ? 1 : 0)
        );
        var covariance = UsualOffsetMm * UsualOffsetMm * patterns.TransposeAndMultiply(patterns);
        foreach (var (i, residual) in residuals.Index())
        {
            var years = (survey.Rounds[residual.After].Day - survey.Rounds[residual.Before].Day) / JulianYear.Days;
            covariance[i, i] += residual.Variance + Math.Pow(CommonDriftPerYear * rate * years, 2);
        }

        return covariance;
    }

    private static CircuitChange ToChange(int day, EffectPosterior found, double rate)
    {
        var factor = Math.Clamp(1 + found.Mean / rate, LeastFactor, GreatestFactor);
        var sd = double.Hypot(Math.Sqrt(found.Variance) / rate, RiseCovBetweenWalls * (factor - 1));
        return new CircuitChange(
            day,
            Reach * found.Chance,
            Quantised.Relative(factor, Quantised.LogStep),
            Quantised.Relative(sd, RoughStep)
        );
    }

    private static List<CircuitChange> Normalised(List<CircuitChange> changes)
    {
        var excess = Math.Max(1, changes.Sum(change => change.Chance) / Reach);
        return changes.ConvertAll(change =>
            change with
            {
                Chance = Math.Min(Reach, Quantised.Relative(change.Chance / excess, RoughStep)),
            }
        );
    }
}
