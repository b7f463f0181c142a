using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.Intrinsics;

namespace RbiPlatform.Models.GammaProcess.Lattice;

/// <summary>The posterior of the losses for one starting wall.</summary>
/// <param name="LogEvidence">The log likelihood of the readings, up to a constant that all rows share.</param>
/// <param name="LastLoss">The masses in the last reading's window. They sum to 1.</param>
/// <param name="Edges">The posterior mass in the lowest and the highest cell of each window.</param>
internal sealed record RowPosterior(double LogEvidence, double[] LastLoss, (double Low, double High)[] Edges);

/// <summary>Filters forward through the readings, then smooths backward to see whether the windows held the posterior.</summary>
internal sealed class RowFilter(GammaWall wall, LatticePlan plan)
{
    private readonly StepKernel[] kernels =
    [
        .. Enumerable.Range(0, plan.Steps.Length).Select(k => new StepKernel(plan, k)),
    ];

    /// <summary>Null if the readings are so unlikely from this start that their likelihood underflows.</summary>
    public RowPosterior? Run(int row)
    {
        var windows = plan.Windows[row];
        var total = 0;
        var longest = 0;
        foreach (var window in windows)
        {
            total = total + StepKernel.Padded(window.Length);
            longest = Math.Max(longest, StepKernel.Padded(window.Length));
        }

        var buffer = ArrayPool<double>.Shared.Rent(2 * (total + longest));
        try
        {
            Span<double> filtered = buffer.AsSpan(0, total),
                likelihoods = buffer.AsSpan(total, total);
            var logEvidence = Filter(plan.Starts[row], windows, filtered, likelihoods);
            return double.IsFinite(logEvidence)
                ? new RowPosterior(
                    logEvidence,
                    filtered.Slice(total - StepKernel.Padded(windows[^1].Length), windows[^1].Length).ToArray(),
                    Smooth(
                        windows,
                        filtered,
                        likelihoods,
                        buffer.AsSpan(2 * total, longest),
                        buffer.AsSpan(2 * total + longest, longest)
                    )
                )
                : null;
        }
        finally
        {
            ArrayPool<double>.Shared.Return(buffer);
        }
    }

    private double Filter(double start, Window[] windows, Span<double> filtered, Span<double> likelihoods)
    {
        ReadOnlySpan<double> before = [1];
        var logEvidence = 0.0;
        var at = 0;
        for (var k = 0; k < windows.Length; k++)
        {
            var length = StepKernel.Padded(windows[k].Length);
            Span<double> masses = filtered.Slice(at, length),
                likelihood = likelihoods.Slice(at, length);
            kernels[k].Forward(k > 0 ? windows[k - 1] : StepKernel.Origin, before, windows[k], masses);
            logEvidence += Likelihood(k, start, windows[k], likelihood);
            TensorPrimitives.Multiply(masses, likelihood, masses);
            var sum = TensorPrimitives.Sum(masses);
            if (!(sum > 1e-290))
            {
                return double.NegativeInfinity;
            }

            TensorPrimitives.Multiply(masses, 1 / sum, masses);
            logEvidence += Math.Log(sum);
            before = masses;
            at += length;
        }

        return logEvidence;
    }

    /// <summary>Writes the likelihood relative to its largest value in the window, and returns the logarithm of that value.</summary>
    private double Likelihood(int k, double start, Window window, Span<double> likelihood)
    {
        var spacing = plan.Spacing[k];
        var shown = plan.Base + start - wall.Readings[k].ThicknessMm;

        // A reading more precise than the cells would weigh each row by where its cells happen to fall.
        var sd = Math.Max(
            wall.Readings[k].SdMm,
            0.7 * spacing * (plan.Base + Math.Max(0, wall.StartMm - wall.Readings[k].ThicknessMm))
        );
        var half = -0.5 / (sd * sd);
        var u = Vector512.Exp(Vector512.CreateSequence<double>(window.First, 1) * spacing) * plan.Base;
        var nearest = Math.Clamp(shown, u[0], plan.Base * Math.Exp(window.Last * spacing)) - shown;
        var best = half * nearest * nearest;
        var growth = Math.Exp(Vector512<double>.Count * spacing);
        for (var j = 0; j < window.Length; j += Vector512<double>.Count, u *= growth)
        {
            var miss = u - Vector512.Create(shown);
            Vector512
                .Exp(Vector512.MaxNative(miss * miss * half - Vector512.Create(best), Vector512.Create(-700.0)))
                .CopyTo(likelihood[j..]);
        }

        likelihood[window.Length..].Clear();
        return best;
    }

    private (double Low, double High)[] Smooth(
        Window[] windows,
        ReadOnlySpan<double> filtered,
        ReadOnlySpan<double> likelihoods,
        Span<double> future,
        Span<double> weighted
    )
    {
        var edges = new (double, double)[windows.Length];
        var at = filtered.Length;
        future.Fill(1);
        for (var k = windows.Length - 1; k >= 0; k--)
        {
            var length = windows[k].Length;
            var padded = StepKernel.Padded(windows[k].Length);
            at -= padded;
            var masses = filtered.Slice(at, length);
            var scale = 1 / Math.Max(TensorPrimitives.Dot(masses, future[..length]), 1e-300);
            edges[k] = (
                windows[k].First == 0 ? 0 : masses[0] * future[0] * scale,
                masses[^1] * future[length - 1] * scale
            );
            if (k > 0)
            {
                TensorPrimitives.Multiply(future[..length], likelihoods.Slice(at, length), weighted);
                TensorPrimitives.Multiply(
                    weighted[..length],
                    1 / Math.Max(TensorPrimitives.Sum(weighted[..length]), 1e-300),
                    weighted
                );
                weighted[length..padded].Clear();
                kernels[k].Backward(windows[k - 1], future, windows[k], weighted);
            }
        }

        return edges;
    }
}
