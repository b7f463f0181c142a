using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Faults;

/// <summary>
/// An engineer who works until the faults are over. Each round lists a new drum, records an inspection and a judgement
/// of it, sends a day of process data, and pins work into a shutdown.
/// </summary>
internal sealed class EquipmentDesk : IDisposable
{
    private const string Tag = "FI-1";
    private const string Why = "Because.";

    private static readonly DateOnly Shutdown = StudyFiles.Today.AddYears(1);

    private readonly CancellationTokenSource stop = new();
    private readonly Task<int> working;

    private EquipmentDesk(Doors ingestion, Doors reporting) => working = WorkAsync(ingestion, reporting);

    public static async Task<EquipmentDesk> StartAsync(TestPlatform platform, Doors ingestion, Doors reporting)
    {
        await platform.Http.PutAsync<Receipt>("/api/v1/plant-campaign/terms", new PlantCampaignTerms([Shutdown], 0));
        await ingestion.PostAsync("equipment-list", Drum(0));
        await ingestion.PostAsync(
            "windows",
            new WindowsEdit([new OperatingWindow(Tag, 6, null) { Equipment = ["V-0"] }])
        );
        return new EquipmentDesk(ingestion, reporting);
    }

    /// <summary>Stops working, and checks that each acknowledged record has had its effect once.</summary>
    public async Task VerifyAsync(TestPlatform platform)
    {
        await stop.CancelAsync();
        var rounds = Enumerable.Range(1, await working.WaitAsync(5 * Eventually.Limit)).ToList();
        await platform.SettleAsync();
        var drums = rounds.Select(round => $"V-{round}").Order().ToList();

        var inspections = await platform.Http.GetAsync<InspectionList>("/api/v1/inspections");
        var risk = await platform.Http.GetAsync<PlantRisk>("/api/v1/risk?format=json");
        var days = await platform.Http.GetAsync<TagSeries>($"/api/v1/windows/{Tag} standard/days");
        var scope = await Eventually.ValueAsync("the scope catches up", async () =>
            await platform.Http.GetAsync<ShutdownStanding>($"/api/v1/shutdowns/{Shutdown:O}")
                is { Current: true } standing
                ? standing.Scope
                : null
        );

        Assert.NotEmpty(rounds);
        Assert.Equal(drums, inspections.Inspections.Select(one => one.Inspection.Equipment).Order());
        Assert.Equal(
            drums,
            risk.Equipment.Where(piece =>
                    piece.RuledOut.Any(threat => threat.Reason.Contains(Why, StringComparison.Ordinal))
                )
                .Select(piece => piece.Id)
                .Order()
        );
        Assert.Equal(rounds.Select(DayOf).Order(), days.Days.Select(day => day.Day));
        Assert.Equal(drums, scope.Items.Where(item => item.Pin is not null).Select(item => item.Id.Subject).Order());
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{5 * rounds.Count} other records acknowledged, each with its effect once"
        );
    }

    public void Dispose() => stop.Cancel();

    private static DateOnly DayOf(int round) => StudyFiles.Today.AddDays(-round);

    private static object Drum(int round) =>
        new
        {
            equipment = new[] { new { id = $"V-{round}", values = new { kind = "drum", failure_cost = 50_000 } } },
            reason = Why,
        };

    private async Task<int> WorkAsync(Doors ingestion, Doors reporting)
    {
        var round = 0;
        while (!stop.IsCancellationRequested)
        {
            var drum = $"V-{++round}";
            await ingestion.PostAsync("equipment-list", Drum(round));
            await ingestion.PostAsync(
                "inspections",
                new InspectionBatch([
                    new EquipmentInspection(drum, DayOf(round), ["internal"], InspectionFindings.None),
                ])
            );
            await ingestion.PostAsync(
                "judgements",
                new JudgementBatch([new ThreatJudgement(drum, "cui", Verdicts.RuledOut, Why)])
            );
            await ingestion.PostAsync(
                "process/samples",
                new
                {
                    samples = new[]
                    {
                        new
                        {
                            tag = Tag,
                            time = $"{DayOf(round):O}T08:00:00Z",
                            value = 4 + round % 5,
                        },
                    },
                }
            );
            await reporting.PostAsync(
                $"shutdowns/{Shutdown:O}/pins",
                new PinRequest(new WorkId(WorkKinds.Task, drum, "internal"), true, Why)
            );
        }

        return round;
    }
}
