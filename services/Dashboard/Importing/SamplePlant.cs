using System.Globalization;
using System.Text;
using RbiPlatform.Assessment.Simulation;

namespace RbiPlatform.Dashboard.Importing;

/// <summary>
/// A small simulated plant, as the file that a user would import. Its import can be withdrawn like any other.
/// </summary>
internal static class SamplePlant
{
    public const string FileName = "sample-plant-simulated.csv";

    public static byte[] File(DateOnly today)
    {
        var plant = new SimulatedPlant(
            new PlantRecipe(Seed: 12, Circuits: 4, ComponentsPerCircuit: 12, today)
            {
                MedianRateMmPerYear = 0.12,
                RateSpread = 0.45,
            }
        );
        var register = plant.Register.ToDictionary(details => details.Id);
        var text = new StringBuilder(
            "component,date,thickness_mm,note,site,process_unit,equipment,circuit,installed,nominal_mm,minimum_mm,consequence_category\n"
        );
        foreach (var reading in plant.Readings)
        {
            var row = register[reading.Component];
            var unit = row.Circuit.Split('-')[0];
            var line = $"{row.Circuit}-L{1 + int.Parse(row.Id[^2..], CultureInfo.InvariantCulture) / 7}";
            text.Append(
                CultureInfo.InvariantCulture,
                $"Sample {row.Id},{reading.Date:O},{reading.ThicknessMm},Simulated.,Sample plant (simulated),{unit},Sample {line},"
            );
            text.Append(
                CultureInfo.InvariantCulture,
                $"Sample {row.Circuit},{row.Installed:O},{row.NominalMm},{row.MinimumMm},{row.ConsequenceCategory}\n"
            );
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
