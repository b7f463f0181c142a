using System.Text;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Host.Demo;

/// <summary>The two correlated samples, brought up to the present, with a campaign for the crude unit, some designs to compare, and an outlook.</summary>
internal sealed class CorrelatedSamples : IDemoSample
{
    private const string Furnace = "furnace";

    public void AddTo(DemoPlant plant)
    {
        Add(plant, Furnace, daysSinceLastReading: 400);
        Add(plant, "welds", daysSinceLastReading: 60);

        // A campaign weighs every reading in the plant against the others, so all need a price.
        plant.AddSettings("""{ "costs": { "inspection": 400 } }""");
        plant.Add(StreamId.PlantCampaign, new PlantCampaignTermsSet(Terms(plant.Today), DemoPlant.On(plant.Today)));
    }

    public async Task FinishAsync(IServiceProvider services, CancellationToken cancellation)
    {
        var shutdowns = Terms(services.GetRequiredService<TimeProvider>().Today()).Shutdowns;
        var furnace = new DesignRequest(shutdowns[0], shutdowns[1]) { Circuit = Furnace };
        var surveyed = Read(Furnace).Readings.Select(reading => reading.Component).Distinct();
        DesignJobRequest[] jobs =
        [
            new DesignJobRequest
            {
                Title = "The usual four heights",
                Design = furnace with { Evaluate = [.. surveyed] },
            },
            new DesignJobRequest
            {
                Design = furnace with
                {
                    Criterion = DesignCriterion.MinMargin,
                    By = "height",
                    Budget = 4,
                    Effort = 0.2,
                },
            },
            new DesignJobRequest
            {
                Design = furnace with
                {
                    Criterion = DesignCriterion.MinMargin,
                    Budget = 48,
                    Effort = 0.2,
                    AlarmAt = 0.1,
                },
            },
            new DesignJobRequest { Outlook = new OutlookRequest(10) },
        ];
        foreach (var job in jobs)
        {
            await services
                .GetRequiredService<CommandDispatcher>()
                .SendAsync(new StartDesignJob(job, DemoPlant.Author), cancellation);
        }
    }

    private static PlantCampaignTerms Terms(DateOnly today)
    {
        var first = new DateOnly(today.Year, today.Month, 1).AddMonths(5);
        return new PlantCampaignTerms([first, first.AddYears(3)], Budget: 1_400_000)
        {
            Horizon = first.AddMonths(54),
            Part = new PlantPart(ProcessUnit: "Crude unit"),
        };
    }

    private static (IEnumerable<ComponentDetails> Register, IEnumerable<Reading> Readings) Read(string sample)
    {
        var study = StudyReader
            .Read(
                DemoPlant.Sample($"{sample}/readings.csv"),
                DemoPlant.Sample($"{sample}/register.csv"),
                new IntakeOptions(DateOnly.FromDateTime(DateTime.Now))
            )
            .ThrowIfRefused();
        return (study.Components, study.Readings);
    }

    private static ComponentDetails Placed(ComponentDetails row, string sample) =>
        sample == Furnace
            ? RefineryLayout.Placed(row, RefineryLayout.Site, "Crude unit", "F-101")
            : RefineryLayout.Placed(row, "Platform B (simulated)", "Separation", "12\"-P-2001");

    private static void Add(DemoPlant plant, string sample, int daysSinceLastReading)
    {
        var (register, readings) = Read(sample);
        var shift = plant.Today.DayNumber - daysSinceLastReading - readings.Max(reading => reading.Date.DayNumber);
        plant.Add(
            register.Select(row => Placed(row, sample) with { Installed = row.Installed?.AddDays(shift) }),
            readings.Select(reading =>
                reading with
                {
                    Id = $"{reading.Component}@{reading.Date.AddDays(shift).Iso()}",
                    Date = reading.Date.AddDays(shift),
                    Note = "Simulated.",
                }
            )
        );
        plant.AddSettings(Encoding.UTF8.GetString(DemoPlant.Sample($"{sample}/settings.json").Content));
    }
}
