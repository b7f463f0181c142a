using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Host.Demo;

/// <summary>A simulated refinery with readings up to the present, an issued plan, and two surprises that came after it.</summary>
internal sealed class RefinerySample : IDemoSample
{
    public void AddTo(DemoPlant plant)
    {
        var refinery = Refinery(plant.Today);
        plant.Add(
            refinery.Register.Select(RefineryLayout.Placed).Select(WithCosts),
            refinery.Readings.Select(Labelled)
        );
    }

    public async Task FinishAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var commands = services.GetRequiredService<CommandDispatcher>();
        var today = services.GetRequiredService<TimeProvider>().Today();
        await DemoPlant.SettleAsync(services, cancellation);
        var plan = await commands.SendAsync(
            new DraftPlan("Ten-year plan (simulated plant)", today.AddYears(10), DemoPlant.Author),
            cancellation
        );
        await commands.SendAsync(
            new ApprovePlan(plan.Id, "Approved as part of the demo.", DemoPlant.Author),
            cancellation
        );
        await commands.SendAsync(new IssuePlan(plan.Id, DemoPlant.Author), cancellation);

        var refinery = Refinery(today);
        Reading Astray(string component, double byMm) =>
            Labelled(
                new Reading(
                    $"{component}@{today.Iso()}+",
                    component,
                    today,
                    Math.Round(refinery.TrueWallMm(component, today) + byMm, 1)
                )
            );
        await commands.SendAsync(
            new RecordReadings([Astray("FCC-101-07", -2.6), Astray("ARU-101-11", 2.2)], DemoPlant.Author),
            cancellation
        );
    }

    private static SimulatedPlant Refinery(DateOnly today) =>
        new SimulatedPlant(
            new PlantRecipe(Seed: 12, Circuits: 16, ComponentsPerCircuit: 24, today)
            {
                MedianRateMmPerYear = 0.09,
                RateSpread = 0.45,
                Coverage = 0.95,
            }
        );

    private static Reading Labelled(Reading reading) => reading with { Method = "UT", Note = "Simulated." };

    /// <summary>The crude unit has the costs that the cost curve needs.</summary>
    private static ComponentDetails WithCosts(ComponentDetails row) =>
        !row.Circuit.StartsWith("CDU", StringComparison.Ordinal)
            ? row
            : row with
            {
                CorrosionAllowanceMm = 3,
                InspectionCost = 1_500,
                ReplacementCost = 20_000,
                FailureCost = 800_000,
                ConsequenceCategory = null,
            };
}
