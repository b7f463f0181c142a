using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Tests.PigRuns;

/// <summary>
/// A simulated pipeline with two pig runs, whose true depths and true matches are known. It does not follow the
/// product's model: old features have Weibull depths, opened at any age, and a fifth have stopped growing. Each run has
/// a bias, a threshold and a scatter that is not quite the stated one, and misses some features.
/// </summary>
internal sealed class SimulatedLine
{
    /// <summary>The pit that opens just after the first run, and is 55% deep at the second.</summary>
    public const string FastPit = "fast";

    private const int OldFeatures = 150;
    private const int NewPits = 8;

    /// <summary>A tolerance of 10% of the wall at 80% certainty.</summary>
    private const double StatedSd = 0.078;

    private readonly Random random;
    private readonly Dictionary<string, Func<DateOnly, double>> depths = [];
    private readonly List<Reading> readings = [];
    private readonly DateOnly installed;
    private readonly double wallMm;

    /// <param name="surge">Multiplies the old features' rates from the first run on.</param>
    /// <param name="scatter">Multiplies the tools' true scatter, but not the stated one.</param>
    public SimulatedLine(int seed, double surge = 1, double scatter = 1)
    {
        random = new Random(seed);
        wallMm = Between(7, 13);
        FirstRun = Years.After(SecondRun, -Between(3, 7));
        installed = Years.After(FirstRun, -Between(15, 45));
        var scale = Between(0.08, 0.2);
        for (var number = 0; number < OldFeatures; number++)
        {
            depths[$"old {number:000}"] = OldFeature(Math.Min(0.6, Weibull.Sample(random, 1.4, scale)), surge);
        }

        var years = Years.Between(FirstRun, SecondRun);
        for (var number = 0; number < NewPits; number++)
        {
            var rate = LogNormal.Sample(random, Math.Log(0.3), 0.6) / wallMm;
            depths[$"new {number}"] = Pit(Years.After(FirstRun, Between(0, years)), rate);
        }

        depths[FastPit] = Pit(FirstRun, 0.55 / years);
        Run(FirstRun, scatter);
        Run(SecondRun, scatter);
    }

    public static DateOnly SecondRun { get; } = new(2025, 6, 1);

    public DateOnly FirstRun { get; }

    public CircuitHistory Circuit()
    {
        var register = readings
            .Select(reading => reading.Component)
            .Distinct()
            .Select(id => Features.Row(id, wallMm) with { Installed = installed, MinimumMm = 0.2 * wallMm });
        return PlantHistory.From(register, readings, PlantSettings.Parse("{}")).Circuits().Single();
    }

    public double TrueMm(string id, DateOnly date) => wallMm * Math.Max(0, 1 - depths[id](date));

    private static Func<DateOnly, double> Pit(DateOnly opened, double rate) =>
        date => rate * Math.Max(0, Years.Between(opened, date));

    private Func<DateOnly, double> OldFeature(double depthAtFirstRun, double surge)
    {
        var activeYears = Between(0.3, 1) * Years.Between(installed, FirstRun);
        var rate = random.NextDouble() < 0.2 ? 0 : depthAtFirstRun / activeYears * LogNormal.Sample(random, 0, 0.4);
        return date => depthAtFirstRun + surge * rate * Years.Between(FirstRun, date);
    }

    private void Run(DateOnly date, double scatter)
    {
        var bias = Normal.Sample(random, 0, 0.035);
        var sd = scatter * StatedSd * Between(0.7, 1.15);
        var threshold = random.NextDouble() < 0.7 ? 0.1 : 0.15;
        foreach (var (id, depthOn) in depths)
        {
            var listed = Math.Min(0.95, Math.Round(Normal.Sample(random, depthOn(date) + bias, sd), 2));
            var isMissed = random.NextDouble() < 0.08 && id != FastPit;
            if (depthOn(date) > 0 && listed >= threshold && !isMissed)
            {
                readings.Add(Features.Listed(id, date, listed, wallMm) with { SdMm = StatedSd * wallMm });
            }
        }
    }

    private double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
}
