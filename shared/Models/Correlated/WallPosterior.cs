using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Correlated;

/// <summary>Beliefs about some probes, and the part of each that the readings explain, from which covariances follow.</summary>
internal sealed record Beliefs(Probe[] Probes, double[] Mean, double[] Variance, Matrix Explained);

/// <summary>A <see cref="WallPrior"/> adjusted by a batch of readings, by conditioning in the space of those readings.</summary>
internal sealed class WallPosterior
{
    /// <summary>Rounding can take a variance that the readings have all but resolved to zero or below.</summary>
    public const double SmallestVariance = 1e-12;

    private readonly Probe[] read;
    private readonly Lazy<RepeatedSurveys?> repeated;

    /// <param name="readings">In order of time, and all later than the prior's checkpoint.</param>
    public WallPosterior(WallPrior prior, IReadOnlyList<Observation> readings)
    {
        Prior = prior;
        read = [.. readings.Select(reading => reading.Probe)];
        var covariance = prior.Covariance(read, read, lowerOnly: true);
        prior.Model.AddErrors(covariance, readings);
        Factor = Cholesky.Of(covariance);
        Innovations = [.. readings.Select(reading => reading.ThicknessMm - prior.Mean(reading.Probe))];
        Factor.Whiten(Innovations);
        repeated = new Lazy<RepeatedSurveys?>(() => RepeatedSurveys.Find(prior, readings));
    }

    public WallPrior Prior { get; }

    public WallModel Model => Prior.Model;

    public Cholesky Factor { get; }

    /// <summary>The standardised error of each reading, given all before it. They are independent if the model is right.</summary>
    public double[] Innovations { get; }

    /// <summary>The earliest time that may be probed.</summary>
    public double Earliest => Prior.From?.Time ?? double.NegativeInfinity;

    public Beliefs About(Probe[] probes)
    {
        if (probes.Any(probe => probe.Time < Earliest))
        {
            throw new ArgumentOutOfRangeException(
                nameof(probes),
                "A filtered circuit cannot be probed before its checkpoint."
            );
        }

        var (explained, innovations) = repeated.Value is { } surveys
            ? (surveys.Explain(probes), surveys.Innovations)
            : (Explain(probes), Innovations);
        double[] mean = new double[probes.Length],
            variance = new double[probes.Length];
        for (var i = 0; i < probes.Length; i++)
        {
            mean[i] = Prior.Mean(probes[i]) + explained.RowDot(i, innovations);
            variance[i] = Math.Max(
                SmallestVariance,
                Prior.Covariance(probes[i], probes[i]) - explained.RowDot(i, explained[i])
            );
        }

        return new Beliefs(probes, mean, variance, explained);
    }

    public double Covariance(Beliefs beliefs, int i, int j) =>
        Prior.Covariance(beliefs.Probes[i], beliefs.Probes[j]) - beliefs.Explained.RowDot(i, beliefs.Explained[j]);

    public Matrix Covariance(Beliefs rows, Beliefs columns)
    {
        var isSymmetric = repeated.Value?.IsSymmetric(rows.Probes, columns.Probes) == true;
        var covariance = Prior.Covariance(rows.Probes, columns.Probes, lowerOnly: isSymmetric);
        Product.Add(covariance, -1, rows.Explained, columns.Explained, lowerOnly: isSymmetric);
        if (isSymmetric)
        {
            covariance.MirrorLower();
        }

        return covariance;
    }

    public Matrix Covariance(Beliefs beliefs, Matrix? spare = null)
    {
        var covariance = Prior.Covariance(beliefs.Probes, beliefs.Probes, lowerOnly: true, spare);
        Product.SubtractLowerSquare(covariance, beliefs.Explained);
        covariance.MirrorLower();
        return covariance;
    }

    /// <summary>The covariance of readings that are yet to be taken at the probes, which are in order of time.</summary>
    public Matrix CovarianceOfReadings(Beliefs beliefs)
    {
        var covariance = Prior.Covariance(beliefs.Probes, beliefs.Probes, lowerOnly: true);
        Model.AddErrors(
            covariance,
            [.. beliefs.Probes.Select(probe => new Observation(probe.Location, probe.Time, 0))]
        );
        Product.SubtractLowerSquare(covariance, beliefs.Explained);
        covariance.MirrorLower();
        return covariance;
    }

    /// <summary>The prior for readings after the given time, which is no earlier than any reading so far.</summary>
    /// <param name="spare">The covariance of a checkpoint that is no longer needed. Fresh memory of that size costs a third as much as the arithmetic.</param>
    public WallPrior Onward(double time, Matrix? spare = null)
    {
        var state = About([.. Model.Everywhere(time), .. Model.Everywhere(time, Quantity.Rate)]);
        return Prior with { From = new Checkpoint(time, state.Mean, Covariance(state, spare)) };
    }

    private Matrix Explain(Probe[] probes)
    {
        var explained = Prior.Covariance(probes, read);
        Factor.Whiten(explained);
        return explained;
    }
}
