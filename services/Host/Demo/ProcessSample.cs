using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.History;
using RbiPlatform.Intake.Operating;

namespace RbiPlatform.Host.Demo;

/// <summary>Four years of simulated process data for the crude unit, and two changes of its operation.</summary>
internal sealed class ProcessSample : IDemoSample
{
    private const int DaysOfData = 1_460;
    private const string Reason = "Simulated.";

    private readonly Random random = new(584);

    public void AddTo(DemoPlant plant)
    {
        var (today, stamp) = (plant.Today, DemoPlant.On(plant.Today));
        void Add(OperatingWindow window, int samplesInDay, Func<int, double?> valueDaysAgo)
        {
            var limits = WindowLimits.Of(window, window.Unit)!;
            IEnumerable<Sample> SamplesOf(int ago) =>
                valueDaysAgo(ago) is { } value
                    ? Enumerable
                        .Range(0, samplesInDay)
                        .Select(index => new Sample(
                            86_400 * index / samplesInDay,
                            SampleKind.Measured,
                            Math.Round(value + Noise(window), 2)
                        ))
                    : [];
            var days = Enumerable
                .Range(0, DaysOfData)
                .Reverse()
                .Select(ago => DaySummariser.Of(today.AddDays(-ago), SamplesOf(ago), [limits]));
            plant.Add(
                StreamId.Equipment,
                new WindowsSet(
                    Guid.CreateVersion7(),
                    [window with { Id = $"{window.Tag} {window.Level}" }],
                    Reason,
                    stamp
                )
            );
            plant.Add(
                StreamId.Equipment,
                new ProcessSummarised(
                    Guid.CreateVersion7(),
                    window.Tag,
                    window.Unit,
                    [.. days.OfType<DaySummary>()],
                    Reason,
                    stamp
                )
            );
        }

        Add(
            new OperatingWindow("FI-1402", 6, null)
            {
                Circuits = ["CRU-4"],
                Level = WindowLevels.Critical,
                AllowedDays = 1,
                Unit = "m3/h",
                Description = "Wash water to the overhead.",
            },
            24,
            ago => ago is > 40 and <= 160 ? 0.6 : 8
        );
        Add(
            new OperatingWindow("LAB-CL-1404", null, 30)
            {
                Circuits = ["CRU-4"],
                AllowedDays = 14,
                Unit = "ppm",
                Measures = "chloride",
                Description = "Chloride in the accumulator's water.",
            },
            1,
            ago =>
                ago % 7 != 0 ? null
                : ago is > 700 and <= 707 ? 41
                : 16
        );
        Add(
            new OperatingWindow("TI-1305", null, 370)
            {
                Circuits = ["CRU-3"],
                AllowedDays = 2,
                Unit = "°C",
                Measures = "temperature",
                Description = "Heater outlet.",
            },
            24,
            ago => ago < 20 ? null : 358
        );
        AddChanges(plant);
    }

    private static void AddChanges(DemoPlant plant)
    {
        var stamp = DemoPlant.On(plant.Today);
        var faster = new OperatingChange(
            "MOC-041",
            plant.Today.AddMonths(8),
            "Simulated: a fifth more crude after the revamp."
        )
        {
            Circuits = ["CRU-1"],
            ThroughputFactor = 1.2,
        };
        var hotter = new OperatingChange(
            "MOC-042",
            plant.Today.AddMonths(14),
            "Simulated: run the cold crude warmer, at a higher pressure."
        )
        {
            Equipment = ["E-101", "V-101"],
            Values = new Dictionary<string, CellValue?>
            {
                ["operating_temperature_c"] = new(70),
                ["operating_pressure_mpa"] = new(1.4),
                ["pressure_mpa"] = new(1.8),
                ["free_water"] = new("yes"),
            },
        };
        EquipmentFact[] facts =
        [
            new OperatingChangeDrafted(Guid.CreateVersion7(), faster, stamp),
            new OperatingChangeDecided(Guid.CreateVersion7(), faster.Reference, ChangeStates.Approved, Reason, stamp),
            new OperatingChangeDecided(Guid.CreateVersion7(), faster.Reference, ChangeStates.Applied, Reason, stamp),
            new OperatingChangeDrafted(Guid.CreateVersion7(), hotter, stamp),
        ];
        Array.ForEach(facts, fact => plant.Add(StreamId.Equipment, fact));
    }

    private double Noise(OperatingWindow window) => (random.NextDouble() - 0.5) * (window.Unit == "m3/h" ? 1 : 10);
}
