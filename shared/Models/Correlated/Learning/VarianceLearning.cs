using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Correlated.Learning;

/// <summary>A belief about the mean, over a circuit's components, of the level variance per year.</summary>
/// <param name="Differences">The number of second differences behind it.</param>
internal readonly record struct LevelVariance(double Mean, double Variance, int Differences);

/// <summary>
/// Bayes linear adjustment of the level variance by squared second differences, exchangeable across components and for irregular
/// times (Randell et al. 2010, section 4 and appendix A, with their misprints corrected).
/// </summary>
/// <remarks>With Cov(zᵢ, zⱼ | V) = Aᵢⱼ·V + Bᵢⱼ, the model's own level variance serves as the prior mean m of each component's V.</remarks>
internal sealed class VarianceLearning
{
    /// <summary>Correlated components are adjusted together, and beyond this many differences only some of them are used.</summary>
    private const int LargestCluster = 1200;

    /// <summary>A linear adjustment can go below zero. It stops at this share of the prior mean.</summary>
    private const double Floor = 0.01;

    private readonly WallPrior atMean,
        perUnit;
    private readonly double variance,
        covariance;
    private readonly ILookup<int, Observation> byLocation;

    /// <param name="variance">Σ, the prior variance of one component's level variance.</param>
    /// <param name="covariance">Γ, its covariance between components, and so the prior variance of their mean.</param>
    public VarianceLearning(WallModel model, IEnumerable<Observation> readings, double variance, double covariance)
    {
        if (!(covariance > 0 && variance >= covariance && double.IsFinite(variance)))
        {
            throw new ModelRefusedException(
                $"dlm.varianceLearning has a variance of {variance} and a covariance of {covariance}. Give a covariance above 0 and a variance at least as large."
            );
        }

        // The start cancels in a second difference, and is left out because it would only add rounding.
        var drift = model.Parameters with { InitialLevelVariance = 0, InitialRateVariance = 0 };
        atMean = new WallPrior(model.With(drift));
        perUnit = new WallPrior(
            model.With(drift with { LevelVariancePerYear = 1, RateVariancePerYear = 0, Interventions = [] })
        );
        this.variance = variance;
        this.covariance = covariance;
        byLocation = readings.ToLookup(reading => reading.Location);
    }

    private WallModel Model => atMean.Model;

    public LevelVariance Adjust()
    {
        var precision = 1 / covariance;
        var pull = 0.0;
        var count = 0;
        foreach (var cluster in Clusters())
        {
            var evidence = Evidence(cluster);
            precision = precision + evidence.Precision;
            pull = pull + evidence.Pull;
            count = count + cluster.Length;
        }

        var mean = Model.Parameters.LevelVariancePerYear;
        return new LevelVariance(Math.Max(Floor * mean, mean + (pull / precision)), 1 / precision, count);
    }

    /// <summary>What one more reading of a location would add to the precision of the mean. Zero until it has been read twice.</summary>
    public double PrecisionFrom(int location, double time)
    {
        var withNewReading = byLocation[location].Append(new Observation(location, time, 0));
        var after = Evidence(SecondDifference.Of(Model, withNewReading)).Precision;
        var before = Evidence(SecondDifference.Of(Model, byLocation[location])).Precision;
        return Math.Max(0, after - before);
    }

    /// <summary>With a = Cov(D, M)/Γ and W = Var(D) − Γaaᵀ, gives aᵀW⁻¹a and aᵀW⁻¹(D − E D). They add up over independent clusters.</summary>
    private (double Precision, double Pull) Evidence(SecondDifference[] z)
    {
        double[] slope = [.. z.Select(one => one.Covariance(one, perUnit, withErrors: false))];
        double[] excess = [.. z.Select(one => Math.Pow(one.Value(atMean), 2) - one.Covariance(one, atMean))];
        var spread = new Matrix(z.Length, z.Length);
        Cores.For(z.Length, 1000.0 * z.Length * z.Length, i =>
        {
            for (var j = 0; j <= i; j++)
            {
                var shared = z[i].Location == z[j].Location ? variance : covariance;
                double total = z[i].Covariance(z[j], atMean),
                    a = z[i].Covariance(z[j], perUnit, withErrors: false);
                spread[i, j] =
                    (2 * ((total * total) + (a * a * shared))) + (slope[i] * slope[j] * (shared - covariance));
            }
        });

        var factor = Cholesky.Of(spread);
        factor.Whiten(slope);
        factor.Whiten(excess);
        return (slope.Sum(a => a * a), slope.Zip(excess, (a, d) => a * d).Sum());
    }

    /// <summary>The differences, in sets that are independent of each other given the mean.</summary>
    private IEnumerable<SecondDifference[]> Clusters()
    {
        var left = byLocation
            .OrderBy(series => series.Key)
            .Select(series => SecondDifference.Of(Model, series))
            .Where(own => own.Length > 0)
            .ToList();
        bool Linked(int a, int b) => Model.Kernel[a, b] != 0 || Model.ErrorCorrelation?[a, b] > 0;
        while (left.Count > 0)
        {
            List<SecondDifference[]> cluster = [left[0]];
            left.RemoveAt(0);
            for (var next = 0; next < cluster.Count; next++)
            {
                var location = cluster[next][0].Location;
                cluster.AddRange(left.Where(own => Linked(location, own[0].Location)));
                left.RemoveAll(own => Linked(location, own[0].Location));
            }

            var every = (cluster.Sum(own => own.Length) + LargestCluster - 1) / LargestCluster;
            yield return
            [
                .. cluster.Where((_, index) => index % every == 0).SelectMany(own => own).Take(LargestCluster),
            ];
        }
    }
}
