using System.Numerics.Tensors;
using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Correlated;

/// <summary>How a reading compares with what was expected of it.</summary>
/// <param name="Standardised">Its error against the forecast from earlier days, in standard deviations.</param>
/// <param name="ExpectedMm">The forecast from earlier days and from the rest of its own survey.</param>
/// <param name="SdMm">The standard deviation of that forecast, reading error included.</param>
/// <param name="Innovation">Its part of the multivariate forecast error. Null for a surprise that was acted on.</param>
internal readonly record struct ReadingScore(
    double Standardised,
    double ExpectedMm,
    double SdMm,
    Departure Surprise,
    double? Innovation
)
{
    public bool IsHeld { get; init; }

    /// <summary>
    /// What a reading tells its neighbours. A thin surprise counts as the thinnest reading that would not have been one, so that it
    /// raises their risk but a slip of the pen cannot ruin them. A thick surprise tells them nothing.
    /// </summary>
    public Observation? AsCounted(Observation reading)
    {
        if (Innovation is not null)
        {
            return reading;
        }

        if (Surprise == Departure.Thin)
        {
            return reading with { ThicknessMm = ExpectedMm - (SurveyScores.SurpriseZ * SdMm) };
        }

        return null;
    }
}

internal enum Departure
{
    None,
    Thin,
    Thick,
}

/// <summary>Scores one day's readings, each against the forecast made without it.</summary>
internal static class SurveyScores
{
    /// <summary>The normal quantile beyond which a tail is below 0.001.</summary>
    public const double SurpriseZ = 3.090232306167813;

    /// <param name="first">The position of the survey among the posterior's readings.</param>
    public static ReadingScore[] Of(WallPosterior posterior, int first, ReadOnlySpan<Observation> survey)
    {
        var count = survey.Length;
        var lower = posterior.Factor.Lower.Block(first, first, count, count);
        var innovations = posterior.Innovations.AsSpan(first, count);
        var root = new Cholesky(lower).InverseRoot();
        double[] pull = new double[count],
            precision = new double[count];
        for (var i = 0; i < count; i++)
        {
            pull[i] = root.RowDot(i, innovations);
            precision[i] = root.RowDot(i, root[i]);
        }

        var surprises = SetAsideSurprises(root, pull, precision);
        var scores = new ReadingScore[count];
        for (var i = 0; i < count; i++)
        {
            var row = lower[i][..(i + 1)];
            var standardised = TensorPrimitives.Dot(row, innovations[..row.Length]) / TensorPrimitives.Norm(row);
            var side = pull[i] < 0 ? Departure.Thin : Departure.Thick;
            var surprise = surprises[i] ? side : Departure.None;
            scores[i] = new ReadingScore(
                standardised,
                survey[i].ThicknessMm - (pull[i] / precision[i]),
                1 / Math.Sqrt(precision[i]),
                surprise,
                innovations[i]
            );
        }

        return scores;
    }

    /// <summary>Takes the worst reading out and scores the rest again, since one wild reading makes its neighbours look wrong too.</summary>
    private static bool[] SetAsideSurprises(Matrix root, double[] pull, double[] precision)
    {
        var aside = new bool[pull.Length];
        var removed = new List<double[]>();
        while (true)
        {
            var worst = Worst(pull, precision, aside);
            if (worst < 0)
            {
                break;
            }

            aside[worst] = true;
            var column = new double[pull.Length];
            for (var i = 0; i < column.Length; i++)
            {
                column[i] = root.RowDot(i, root[worst]);
            }

            removed.ForEach(earlier => Vectors.AddScaled(column, -earlier[worst], earlier));
            Vectors.Scale(column, 1 / Math.Sqrt(precision[worst]));
            removed.Add(column);
            var z = pull[worst] / Math.Sqrt(precision[worst]);
            for (var i = 0; i < column.Length; i++)
            {
                if (!aside[i])
                {
                    pull[i] = pull[i] - (z * column[i]);
                    precision[i] = precision[i] - (column[i] * column[i]);
                }
            }
        }

        return aside;
    }

    private static int Worst(double[] pull, double[] precision, bool[] aside)
    {
        var worst = -1;
        var largest = SurpriseZ * SurpriseZ;
        for (var i = 0; i < pull.Length; i++)
        {
            if (aside[i])
            {
                continue;
            }

            var squared = pull[i] * pull[i] / precision[i];
            if (squared > largest * (1 + 1e-9))
            {
                worst = i;
                largest = squared;
            }
        }

        return worst;
    }
}
