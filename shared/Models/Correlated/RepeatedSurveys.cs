using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using RbiPlatform.Models.Dense;

namespace RbiPlatform.Models.Correlated;

/// <summary>
/// Readings of the same locations in every survey. Their covariance is G ⊗ K + σ²I, so the eigenvectors of the small temporal
/// matrix G turn T surveys into T independent problems, each the size of one. Conditioning then costs a T-th as much.
/// </summary>
internal sealed class RepeatedSurveys
{
    private const int MostSurveys = 64;

    private readonly WallPrior prior;
    private readonly int[] locations;

    /// <summary>The first reading of each survey, which stands for them all in time.</summary>
    private readonly Probe[] surveys;

    private readonly Matrix<double> rotation;
    private readonly Cholesky[] factors;

    private RepeatedSurveys(WallPrior prior, IReadOnlyList<Observation> readings, int size)
    {
        this.prior = prior;
        locations = [.. readings.Take(size).Select(reading => reading.Location)];
        surveys = [.. readings.Where((_, index) => index % size == 0).Select(reading => reading.Probe)];
        var temporal = Matrix<double>.Build.Dense(surveys.Length, surveys.Length, (a, b) =>
            prior.Temporal(surveys[Math.Min(a, b)], surveys[Math.Max(a, b)])
        );
        var eigen = temporal.Evd(Symmetricity.Symmetric);
        rotation = eigen.EigenVectors;
        factors = new Cholesky[surveys.Length];
        Innovations = new double[readings.Count];

        double[] residuals = [.. readings.Select(reading => reading.ThicknessMm - prior.Mean(reading.Probe))];
        var kernel = prior.Model.Kernel.Among(locations);
        var errorSd = prior.Model.ErrorSd(readings[0]);
        for (var mode = 0; mode < surveys.Length; mode++)
        {
            var covariance = kernel.Copy();
            for (var i = 0; i < size; i++)
            {
                Vectors.Scale(covariance[i], Math.Max(0, eigen.EigenValues[mode].Real));
                covariance[i, i] += errorSd * errorSd;
            }

            var own = Innovations.AsSpan(mode * size, size);
            for (var survey = 0; survey < surveys.Length; survey++)
            {
                Vectors.AddScaled(own, rotation[survey, mode], residuals.AsSpan(survey * size));
            }

            factors[mode] = Cholesky.Of(covariance);
            factors[mode].Whiten(own);
        }
    }

    /// <summary>The readings' independent standardised errors, in the basis of <see cref="Explain"/>.</summary>
    public double[] Innovations { get; }

    /// <summary>Null unless every survey reads the same locations in the same order, with one error, and all share their age and one life.</summary>
    public static RepeatedSurveys? Find(WallPrior prior, IReadOnlyList<Observation> readings)
    {
        var model = prior.Model;
        var size = readings.TakeWhile(reading => reading.Time == readings[0].Time).Count();
        if (
            prior.From is not null
            || model.ErrorCorrelation is not null
            || size == readings.Count
            || readings.Count % size != 0
            || readings.Count / size > MostSurveys
        )
        {
            return null;
        }

        bool Repeats(Observation reading, int index) =>
            (reading.Location, reading.Time, model.ErrorSd(reading))
                == (readings[index % size].Location, readings[index - (index % size)].Time, model.ErrorSd(readings[0]))
            && !prior.HasOwn(reading.Location)
            && model.Locations[reading.Location].Installed == model.Locations[readings[0].Location].Installed;
        return readings.Select(Repeats).All(repeats => repeats) ? new RepeatedSurveys(prior, readings, size) : null;
    }

    /// <summary>
    /// Whether the covariance between two sets of probes is symmetric. It is if they are the same locations at two
    /// moments, because such surveys leave time and space apart in every mode.
    /// </summary>
    public bool IsSymmetric(Probe[] rows, Probe[] columns) =>
        rows.Select(probe => probe.Location).SequenceEqual(columns.Select(probe => probe.Location))
        && rows.All(probe => MomentOf(probe) == MomentOf(rows[0]))
        && columns.All(probe => MomentOf(probe) == MomentOf(columns[0]));

    /// <summary>The covariance of each probe, in a row, with the innovations.</summary>
    public Matrix Explain(Probe[] probes)
    {
        var explained = Matrix.Uninitialised(probes.Length, Innovations.Length);

        // A few rows at a time, which stay in the cache from being filled to being whitened.
        Cores.For(
            (probes.Length + Tile.Width - 1) / Tile.Width,
            0.5 * probes.Length * Innovations.Length * locations.Length,
            piece =>
            {
                var top = piece * Tile.Width;
                var count = Math.Min(Tile.Width, probes.Length - top);
                Explain(probes.AsSpan(top, count), explained.Block(top, 0, count, explained.Columns));
            }
        );
        return explained;
    }

    private Moment MomentOf(Probe probe) => Moment.Of(prior.Model.Locations[probe.Location], probe);

    private void Explain(ReadOnlySpan<Probe> probes, Matrix explained)
    {
        var size = locations.Length;
        var kernel = new double[prior.Model.Locations.Count];
        var spatial = new double[size];
        var modes = new double[surveys.Length];
        Moment? previous = null;
        for (var row = 0; row < probes.Length; row++)
        {
            var probe = probes[row];
            var moment = MomentOf(probe);
            if (moment != previous)
            {
                var temporal = Vector<double>.Build.Dense(surveys.Length, survey =>
                    prior.Temporal(probe, surveys[survey])
                );
                modes = rotation.TransposeThisAndMultiply(temporal).AsArray();
                previous = moment;
            }

            prior.Model.Kernel.Row(probe.Location, kernel);
            for (var i = 0; i < size; i++)
            {
                spatial[i] = kernel[locations[i]];
            }

            for (var mode = 0; mode < modes.Length; mode++)
            {
                TensorPrimitives.Multiply(spatial, modes[mode], explained[row].Slice(mode * size, size));
            }
        }

        for (var mode = 0; mode < factors.Length; mode++)
        {
            factors[mode].Whiten(explained.Block(0, mode * size, probes.Length, size));
        }
    }
}
