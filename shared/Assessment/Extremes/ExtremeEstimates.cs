using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Models.Extremes;

namespace RbiPlatform.Assessment.Extremes;

/// <summary>From a sample of blocks to the thinnest of all, with the checks on the fit.</summary>
internal static class ExtremeEstimates
{
    public const int MostBlocks = 10_000_000;

    /// <summary>The thinnest block lies below the bound with this chance.</summary>
    public const double BoundChance = 0.05;

    /// <summary>A true Gumbel sample passes each of these once in a hundred times.</summary>
    private const double GreatestMisfit = 1.038,
        GreatestDeviance = 6.63;

    private const int MostPlotted = 200;

    private static readonly int[] Multiples = [2, 4, 8];

    /// <summary>Null if an estimate can be made.</summary>
    public static string? Objection(IReadOnlyList<double> readings, int blocks) =>
        readings switch
        {
            { Count: < ThinnestBlock.FewestReadings } =>
                $"A fit needs at least {ThinnestBlock.FewestReadings} readings, and there are {readings.Count}. Read more, and best 30 or more.",
            _ when readings.Min() == readings.Max() =>
                $"All {readings.Count:N0} readings are {readings[0]:0.0##} mm, so they say nothing of the spread. Read with a finer gauge, or give the thinnest place of each.",
            _ when blocks < readings.Count || blocks > MostBlocks =>
                $"There are {readings.Count:N0} readings of {blocks:N0} blocks. Give the number of all blocks, read or not, up to {MostBlocks:N0}.",
            _ => null,
        };

    /// <param name="wereChosenThin">They were read because they looked thin.</param>
    /// <exception cref="RefusedException">No estimate can be made.</exception>
    public static ExtremeEstimate Of(IReadOnlyList<double> readings, int blocks, bool wereChosenThin)
    {
        var belief = Objection(readings, blocks) is { } objection
            ? throw new RefusedException(objection)
            : new ThinnestBlock(readings, blocks);
        var (gumbel, gev) = (MinimaDistribution.FitGumbel(readings), MinimaDistribution.Fit(belief.Unrounded));
        var thinnest = new ThinnestWall(
            belief.Quantile(BoundChance),
            belief.Quantile(0.5),
            belief.Quantile(1 - BoundChance)
        );
        var more = Multiples
            .Where(times => times * readings.Count < blocks)
            .Select(times => new FurtherReadings((times - 1) * readings.Count, belief.Quantile(BoundChance, times)));
        return new ExtremeEstimate(
            blocks,
            readings.Count,
            belief.Readings[0],
            new ExtremeFit(gumbel.Location, gumbel.Scale, 0),
            new ExtremeFit(gev.Location, gev.Scale, gev.Shape),
            thinnest,
            [.. more],
            [.. Warnings(belief.Unrounded, gev, wereChosenThin)],
            Plot(belief.Readings, gumbel, blocks, thinnest)
        );
    }

    /// <param name="noun">What a block is, such as "tube".</param>
    public static IEnumerable<string> Sentences(ExtremeEstimate estimate, string noun)
    {
        var thinnest = estimate.ThinnestMm;
        var bound =
            thinnest.P05 > 0
                ? $"With 95% confidence it is above {thinnest.P05:0.00} mm."
                : "A hole cannot be ruled out.";
        yield return $"{estimate.Readings:N0} were read, of {estimate.Blocks:N0}, and the thinnest had {estimate.ThinnestReadMm:0.00} mm. The thinnest {noun} of all has about {thinnest.Median:0.00} mm. {bound}";
        if (estimate.MoreReadings.Count > 0)
        {
            var steps = estimate.MoreReadings.Select(step => $"{step.BoundMm:0.00} mm after {step.More:N0} more");
            yield return $"If further readings look like these, the bound will be {string.Join(", ", steps)}.";
        }
    }

    private static IEnumerable<string> Warnings(double[] rising, MinimaDistribution gev, bool wereChosenThin)
    {
        if (wereChosenThin)
        {
            yield return "The readings were chosen because they were thin, so they are no sample, and the bound may be wrong either way. Read some at random.";
        }

        var gumbel = MinimaDistribution.FitGumbel(rising);
        var isBeaten = 2 * (gev.LogLikelihood(rising) - gumbel.LogLikelihood(rising)) > GreatestDeviance;
        if (isBeaten && gev.Shape > 0)
        {
            yield return "Gumbel's distribution fits badly: the thin tail is heavier. The bound allows for that only in part. There may be a zone with its own attack, or the readings may have been chosen because they were thin. Take each zone by itself.";
        }
        else if (isBeaten)
        {
            yield return "Gumbel's distribution fits badly: the thin tail is lighter. The bound takes no credit for that, so it may be too low.";
        }
        else if (gumbel.Misfit(rising) > GreatestMisfit)
        {
            yield return "Gumbel's distribution fits badly, as it does where zones corrode differently. Look at the plot, and take each zone by itself.";
        }
    }

    /// <summary>On this scale a Gumbel sample lies along a straight line.</summary>
    private static PanelPlot Plot(double[] rising, MinimaDistribution gumbel, int blocks, ThinnestWall thinnest)
    {
        static double Reduced(double share) => Math.Log(-Math.Log(1 - share));
        var stride = 1 + rising.Length / MostPlotted;
        int[] shown =
        [
            .. Enumerable.Range(0, rising.Length).Where(rank => rank < MostPlotted / 10 || rank % stride == 0),
        ];
        double[] heights = [.. shown.Select(rank => Reduced((rank + 0.56) / (rising.Length + 0.12)))];
        double[] ends = [Reduced(0.5 / blocks), heights[^1]];
        return new PanelPlot(
            "The readings on Gumbel paper, with the fitted line out to the thinnest of all, and the bound",
            new PlotAxis("Wall", IsWall: true),
            new PlotAxis("Reduced variate"),
            [
                new PlotSeries(PlotStyles.Points, "Readings", [.. shown.Select(rank => rising[rank])], heights),
                new PlotSeries(
                    PlotStyles.Line,
                    "Gumbel fit",
                    [.. ends.Select(end => gumbel.Location + gumbel.Scale * end)],
                    ends
                ),
                new PlotSeries(PlotStyles.Limit, "95% bound", [thinnest.P05, thinnest.P05], ends),
            ]
        );
    }
}
