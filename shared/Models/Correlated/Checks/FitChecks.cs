using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using RbiPlatform.Models.Correlated.Learning;

namespace RbiPlatform.Models.Correlated.Checks;

internal enum Fit
{
    TooFewReadings,
    Good,

    /// <summary>The readings stray further than the model allows, so its bands are too narrow.</summary>
    Overconfident,

    /// <summary>The readings stray less than the model allows, so its bands are wider than they need be.</summary>
    Cautious,
}

/// <summary>A sum of squared standardised errors, against the count that it should be near.</summary>
internal readonly record struct SquaredErrors(double Observed, int Expected)
{
    /// <summary>Fewer errors than this are not judged.</summary>
    public const int Fewest = 8;

    /// <summary>The square of a standard deviation that is a tenth too large.</summary>
    private const double HighestRatio = 1.21;

    /// <summary>The square of one that is a tenth too small.</summary>
    private const double LowestRatio = 0.81;

    /// <summary>A misfit lies in a chi-squared tail of this size, on either side.</summary>
    private const double UnlikelyTail = 0.005;

    public double Ratio => Expected == 0 ? 1 : Observed / Expected;

    /// <summary>The chi-squared probability of a sum at least this large.</summary>
    public double UpperTail =>
        Expected == 0 || Observed <= 0 ? 1 : SpecialFunctions.GammaUpperRegularized(Expected / 2.0, Observed / 2);

    /// <summary>A misfit must be both unlikely by chance and large enough to matter: a tenth of a standard deviation.</summary>
    public Fit Fit
    {
        get
        {
            if (Expected < Fewest)
            {
                return Fit.TooFewReadings;
            }

            if (Ratio > HighestRatio && UpperTail < UnlikelyTail)
            {
                return Fit.Overconfident;
            }

            if (Ratio < LowestRatio && UpperTail > 1 - UnlikelyTail)
            {
                return Fit.Cautious;
            }

            return Fit.Good;
        }
    }

    public static SquaredErrors Of(IReadOnlyCollection<double> errors) => new(errors.Sum(z => z * z), errors.Count);
}

/// <summary>The forecast errors one by one.</summary>
/// <param name="Histogram">Counts in <see cref="Bins"/> bins of half a standard deviation from −4 to 4. The outer two take the tails.</param>
internal sealed record StandardisedErrors(int Count, double Mean, double Sd, double ShareBeyondThree, int[] Histogram)
{
    public const int Bins = 16;

    /// <summary>The root mean square of the errors should be near 1, and fits up to this.</summary>
    private const double LargestSize = 1.5;

    /// <summary>And down to this.</summary>
    private const double SmallestSize = 0.5;

    /// <summary>About ten times the share of normal errors that lie beyond three standard deviations.</summary>
    private const double MostOutlierShare = 0.03;

    /// <summary>Two such errors pass in any circuit. The half allows for rounding.</summary>
    private const double MostOutliers = 2.5;

    /// <summary>The errors of one survey move together, so only a gross departure counts.</summary>
    public Fit Fit
    {
        get
        {
            if (Count < SquaredErrors.Fewest)
            {
                return Fit.TooFewReadings;
            }

            var size = Math.Sqrt((Mean * Mean) + (Sd * Sd));
            var hasManyOutliers = ShareBeyondThree > MostOutlierShare && ShareBeyondThree * Count > MostOutliers;
            if (size > LargestSize || hasManyOutliers)
            {
                return Fit.Overconfident;
            }

            if (size < SmallestSize)
            {
                return Fit.Cautious;
            }

            return Fit.Good;
        }
    }

    public static StandardisedErrors Of(IReadOnlyCollection<double> errors)
    {
        var histogram = new int[Bins];
        foreach (var z in errors)
        {
            histogram[(int)Math.Clamp(Math.Floor(2 * z) + (Bins / 2), 0, Bins - 1)]++;
        }

        return errors.Count == 0
            ? new StandardisedErrors(0, 0, 0, 0, histogram)
            : new StandardisedErrors(
                errors.Count,
                errors.Mean(),
                errors.PopulationStandardDeviation(),
                errors.Count(z => Math.Abs(z) > 3) / (double)errors.Count,
                histogram
            );
    }
}

/// <summary>The three diagnostics of Little et al. (2004), section 6.1. Surprises that were acted on are left out.</summary>
/// <param name="Differencing">Squared second differences, each over its expectation. They test drift and reading error alone.</param>
internal sealed record FitChecks(
    StandardisedErrors Standardised,
    SquaredErrors Multivariate,
    SquaredErrors Differencing
)
{
    public static FitChecks Of(WallUpdate update)
    {
        ReadingScore[] scored = [.. update.Scores.Where(score => score.Innovation is not null)];
        var prior = new WallPrior(update.Posterior.Model);
        var differences = update
            .Ordinary.GroupBy(reading => reading.Location)
            .SelectMany(series => SecondDifference.Of(prior.Model, series));
        return new FitChecks(
            StandardisedErrors.Of([.. scored.Select(score => score.Standardised)]),
            SquaredErrors.Of([.. scored.Select(score => score.Innovation!.Value)]),
            SquaredErrors.Of([.. differences.Select(z => z.Value(prior) / Math.Sqrt(z.Covariance(z, prior)))])
        );
    }
}
