using MathNet.Numerics.Distributions;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Trials;

/// <summary>
/// A simulated circuit, with every random draw made in advance, so that each policy meets the same corrosion and the same
/// reading errors. A seed gives the same draws in every kind of plant.
/// </summary>
internal sealed class TrueCircuit
{
    public const int TrialYears = 30;
    public const int Components = 16;

    private static readonly DateOnly Start = new(2000, 1, 1);
    private static readonly double[] NominalWalls = [8.18, 9.53, 10.97, 12.7];

    public TrueCircuit(TrialPlant plant, int seed)
    {
        var random = new Random(seed);
        double Gauss(double sd) => sd * Normal.Sample(random, 0, 1);
        var nominal = NominalWalls[random.Next(NominalWalls.Length)];
        var rate = plant.MedianRateMmPerYear * Math.Exp(Gauss(0.3));
        var row = new ComponentDetails("")
        {
            Installed = Start,
            NominalMm = nominal,
            MinimumMm = Math.Round(0.45 * nominal, 1),
            RateEstimateMmPerYear = Math.Max(0.01, Math.Round(rate * Math.Exp(Gauss(0.4)), 2)),
            PipingClass = random.Next(1, 4),
        };
        var startMm = nominal * (1.02 + Gauss(0.015));
        var changeYear = random.Next(8, 23);
        double[] biases = [.. Enumerable.Range(0, TrialYears + 1).Select(_ => Gauss(plant.SurveyBiasSdMm))];
        Locations =
        [
            .. Enumerable
                .Range(1, Components)
                .Select(number => new TrueLocation(
                    row with
                    {
                        Id = $"P{number:00}",
                    },
                    plant,
                    new CircuitConditions(startMm, rate, changeYear, biases),
                    random
                )),
        ];
    }

    public IReadOnlyList<TrueLocation> Locations { get; }

    /// <summary>Inspections take place once a year, on this day.</summary>
    public static DateOnly Date(int year) => Years.After(Start, year);

    /// <summary>The last yearly inspection that is not after a due date, give or take the rounding of days.</summary>
    public static int YearBy(DateOnly due) => (int)(Years.Between(Start, due) + 0.01);
}

/// <summary>What the locations of a simulated circuit have in common.</summary>
/// <param name="SurveyBiasesMm">By year.</param>
internal sealed record CircuitConditions(double StartMm, double RateMmPerYear, int ChangeYear, double[] SurveyBiasesMm);
