using System.Text;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Demo;

/// <summary>The hydrogen dryer of Kallen and van Noortwijk. Its readings are real, and end in 1998, so it is long overdue.</summary>
internal sealed class DryerSample : IDemoSample
{
    public void AddTo(DemoPlant plant)
    {
        var dryer = StudyReader
            .Read(
                DemoPlant.Sample("dryer/readings.csv"),
                DemoPlant.Sample("dryer/register.csv"),
                new IntakeOptions(plant.Today)
            )
            .ThrowIfRefused();
        plant.Add(
            dryer.Components.Select(row =>
                RefineryLayout
                    .Placed(row, "Chemical plant (from the paper)", "Hydrogen drying", "D-101")
                    .WithAttribute("description", "Shell of the dryer")
            ),
            dryer.Readings.Select(reading =>
                reading with
                {
                    Note = "Real reading, from Kallen and van Noortwijk (2003), Table 1.",
                }
            )
        );
        plant.AddSettings(Encoding.UTF8.GetString(DemoPlant.Sample("dryer/settings.json").Content));

        var earliest = dryer.Readings.MinBy(reading => reading.Date)!;
        plant.Add(
            StreamId.Component(earliest.Component),
            new ReadingExcluded(
                earliest.Id,
                "The paper leaves it out as too inaccurate.",
                DemoPlant.On(new DateOnly(2002, 1, 1))
            )
        );
    }
}
