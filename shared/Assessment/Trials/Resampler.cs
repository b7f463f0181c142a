using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Trials;

/// <summary>
/// The bootstrap, over whole circuits because their components are not independent. Every figure is put through the same
/// resamples, so a comparison of two policies stays paired.
/// </summary>
internal sealed class Resampler
{
    private const int Resamples = 1_000;

    private readonly int[] all;
    private readonly int[][] picks;

    public Resampler(int circuits, int seed)
    {
        var random = new Random(seed);
        all = [.. Enumerable.Range(0, circuits)];
        picks = [.. Enumerable.Range(0, Resamples).Select(_ => random.GetItems(all, circuits))];
    }

    /// <param name="figure">From the indexes of some circuits. It is infinite where it lies beyond what was swept.</param>
    public Estimate Of(Func<int[], double> figure)
    {
        static double? Finite(double value) => double.IsFinite(value) ? value : null;
        double[] values = [.. picks.Select(figure).Order()];
        return new Estimate(Finite(figure(all)), Finite(values[Resamples / 40]), Finite(values[^(Resamples / 40 + 1)]));
    }
}
