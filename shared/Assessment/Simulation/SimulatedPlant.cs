using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Simulation;

/// <summary>A simulated plant whose true walls are known. The same recipe always gives the same plant.</summary>
internal sealed class SimulatedPlant
{
    private const int YearsAhead = 10;

    private static readonly string[] Units = ["CDU", "VDU", "FCC", "HDS", "SWS", "ARU", "ALK", "CCR"];
    private static readonly double[] NominalWalls = [8.18, 9.53, 10.97, 12.7, 15.09];

    private readonly List<ComponentDetails> register = [];
    private readonly List<Reading> readings = [];
    private readonly Dictionary<string, (DateOnly Installed, double[] WallByYear)> truth = [];

    public SimulatedPlant(PlantRecipe recipe)
    {
        var random = new Random(recipe.Seed);
        for (var circuit = 0; circuit < recipe.Circuits; circuit++)
        {
            AddCircuit(recipe, $"{Units[circuit % Units.Length]}-{101 + circuit / Units.Length}", random);
        }
    }

    public IReadOnlyList<ComponentDetails> Register => register;

    public IReadOnlyList<Reading> Readings => readings;

    public PlantHistory History(PlantSettings? settings = null) =>
        PlantHistory.From(register, readings, settings ?? PlantSettings.Default);

    /// <summary>Up to ten years after the recipe's today.</summary>
    public double TrueWallMm(string component, DateOnly on)
    {
        var (installed, walls) = truth[component];
        var age = Years.Between(installed, on);
        return double.Lerp(walls[(int)age], walls[(int)age + 1], age % 1);
    }

    private void AddCircuit(PlantRecipe recipe, string circuit, Random random)
    {
        double Gauss(double sd) => Normal.Sample(random, 0, sd);
        var installed = Years.After(
            recipe.Today,
            -(recipe.Surveys + random.NextDouble()) * recipe.YearsBetweenSurveys - 0.01
        );
        var surveys = Enumerable
            .Range(1, recipe.Surveys)
            .Select(n =>
                (
                    Date: Years.After(installed, (n - 0.3 * random.NextDouble()) * recipe.YearsBetweenSurveys),
                    Bias: Gauss(recipe.SurveyBiasSdMm)
                )
            )
            .ToList();
        var nominal = NominalWalls[random.Next(NominalWalls.Length)];
        var rate = recipe.MedianRateMmPerYear * Math.Exp(Gauss(0.35));
        var offset = nominal * (0.02 + Gauss(0.015));
        var consequence = random.Next(5);
        var row = new ComponentDetails("")
        {
            Circuit = circuit,
            Installed = installed,
            NominalMm = nominal,
            MinimumMm = Math.Round(0.4 * nominal, 1),
            RateEstimateMmPerYear = Math.Max(0.01, Math.Round(rate * Math.Exp(Gauss(0.4)), 2)),
            PipingClass = consequence switch
            {
                >= 3 => 1,
                2 => 2,
                _ => 3,
            },
        };
        for (var number = 1; number <= recipe.ComponentsPerCircuit; number++)
        {
            var id = $"{circuit}-{number:00}";
            var shift = random.Next(5) switch
            {
                0 => -1,
                1 => 1,
                _ => 0,
            };
            var category = Math.Clamp(consequence + shift, 0, 4);
            register.Add(row with { Id = id, ConsequenceCategory = Forecasting.RiskMatrix.Letter(category) });

            var walls = new double[(int)Years.Between(installed, recipe.Today) + YearsAhead + 2];
            var own = rate * Math.Exp(Gauss(recipe.RateSpread));
            walls[0] = nominal + offset + Gauss(recipe.StartSpread * nominal);
            for (var year = 1; year < walls.Length; year++, own *= Math.Exp(Gauss(recipe.RateDrift)))
            {
                walls[year] = walls[year - 1] - own;
            }

            truth[id] = (installed, walls);
            foreach (var (date, bias) in surveys)
            {
                // Nobody reads a wall that has all but gone.
                var mm = Math.Round(
                    Math.Round((TrueWallMm(id, date) + bias + Gauss(recipe.ReadingSdMm)) / recipe.RoundingMm)
                        * recipe.RoundingMm,
                    4
                );
                if (random.NextDouble() < recipe.Coverage && mm > 0.1 * nominal)
                {
                    readings.Add(new Reading($"{id}@{date.Iso()}", id, date, mm));
                }
            }
        }
    }
}
