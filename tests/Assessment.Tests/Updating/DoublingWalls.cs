using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Tests.Updating;

/// <summary>
/// Simulated walls of 20 mm whose rates keep doubling, and which lose about 7 mm by their last survey. Each has a
/// start, a rate and a doubling time of its own, and its loss is uneven from year to year. Each survey has a bias.
/// </summary>
internal sealed record DoublingWalls(double DoublingYears, int Walls = 16, int Surveys = 8, int YearsApart = 2)
{
    public static DateOnly Installed { get; } = new(2000, 1, 1);

    public bool HasKnownStart { get; init; } = true;

    public DateOnly LastSurvey => Installed.AddYears(Surveys * YearsApart);

    public CircuitHistory Circuit(int seed)
    {
        var random = new Random(seed);
        var biasesMm = Normal.Samples(random, 0, 0.05).Take(Surveys).ToList();
        var walls = Enumerable.Range(0, Walls).Select(number => Wall($"W{number:00}", biasesMm, random));
        return new PlantHistory(PlantSettings.Parse("{}"), [.. walls]).Circuit("C");
    }

    private ComponentHistory Wall(string id, List<double> biasesMm, Random random)
    {
        var years = Surveys * YearsApart;
        var doubling = DoublingYears * LogNormal.Sample(random, 0, 0.1);
        var growth = Enumerable.Range(0, years).Select(year => double.Exp2(year / doubling)).ToList();
        var firstRate = 7 * LogNormal.Sample(random, 0, 0.3) / growth.Sum();
        var wallMm = Normal.Sample(random, 20.2, 0.3);
        var readings = new List<RecordedReading>();
        for (var age = 1; age <= years; age++)
        {
            wallMm -= firstRate * growth[age - 1] * LogNormal.Sample(random, 0, 0.2);
            if (age % YearsApart == 0)
            {
                var readMm = Math.Max(
                    0.1,
                    Math.Round(Normal.Sample(random, wallMm + biasesMm[readings.Count], 0.12), 2)
                );
                readings.Add(new RecordedReading(new Reading($"{id} {age}", id, Installed.AddYears(age), readMm)));
            }
        }

        var details = new ComponentDetails(id) { Circuit = "C", MinimumMm = 4 };
        return new ComponentHistory(
            HasKnownStart ? details with { Installed = Installed, NominalMm = 20 } : details,
            readings
        );
    }
}
