using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Host.Demo;

/// <summary>A simulated refinery with readings up to the present, two surprises, and an issued plan.</summary>
internal sealed class RefinerySample : IDemoSample
{
    public void AddTo(DemoPlant plant)
    {
        var refinery = new SimulatedPlant(new(Seed: 12, Circuits: 16, ComponentsPerCircuit: 24, plant.Today) { MedianRateMmPerYear = 0.09, RateSpread = 0.45, Coverage = 0.95 });
        Reading Astray(ComponentDetails component, int daysAgo, double byMm)
        {
            var date = plant.Today.AddDays(-daysAgo);
            return new($"{component.Id}@{date.Iso()}+", component.Id, date, Math.Round(refinery.TrueWallMm(component.Id, date) + byMm, 1));
        }

        Reading[] surprises = [Astray(refinery.Register[54], daysAgo: 9, byMm: -2.6), Astray(refinery.Register[130], daysAgo: 16, byMm: 2.2)];
        plant.Add(refinery.Register.Select(WithCosts), refinery.Readings.Concat(surprises).Select(reading => reading with { Method = "UT", Note = "Simulated." }));
    }

    public async Task FinishAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var (commands, today) = (services.GetRequiredService<CommandBus>(), services.GetRequiredService<TimeProvider>().Today());
        var plan = await commands.SendAsync(new DraftPlan("Five-year plan (simulated plant)", today.AddYears(5), DemoPlant.Author), cancellation);
        await commands.SendAsync(new ApprovePlan(plan.Id, "Approved as part of the demo.", DemoPlant.Author), cancellation);
        await commands.SendAsync(new IssuePlan(plan.Id, DemoPlant.Author), cancellation);
    }

    /// <summary>The crude unit has the costs and design data that the cost curve and the damage factor need.</summary>
    private static ComponentDetails WithCosts(ComponentDetails row) => !row.Circuit.StartsWith("CDU", StringComparison.Ordinal) ? row : row with
    {
        CorrosionAllowanceMm = 3,
        InspectionCost = 1_500,
        ReplacementCost = 20_000,
        FailureCost = 800_000,
        ConsequenceCategory = null,
        DiameterMm = 219.1,
        PressureMpa = 3.5,
        AllowableStressMpa = 138,
        YieldStrengthMpa = 241,
        TensileStrengthMpa = 414,
    };
}
