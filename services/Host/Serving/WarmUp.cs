using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Dashboard.Importing;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Serving;

/// <summary>
/// Takes one simulated circuit from its file to its plan, in memory, and stores nothing. The runtime loads that code
/// on one core, so the first real circuits would otherwise all wait for it.
/// </summary>
internal static class WarmUp
{
    private static readonly DateOnly Day = new(2025, 1, 1);

    public static void Run()
    {
        var file = new SourceFile(SamplePlant.FileName, SamplePlant.File(Day));
        var intake = StudyReader.Read(file, null, new IntakeOptions(Day));
        var stamp = new Stamp(DateTimeOffset.UnixEpoch, "nobody");
        WriteAndRead(new ComponentRegistered(intake.Components[0], stamp));
        WriteAndRead(new WallMeasured(intake.Readings[0], stamp));

        var model = ModelVersion.Newest;
        var circuit = PlantHistory.From(intake.Components, intake.Readings, PlantSettings.Default).Circuits()[0];
        var posterior = HandOver(PublishedResults.Posteriors, model.Update(circuit.WithMemo(), Day));
        var forecast = HandOver(PublishedResults.Forecasts, model.Forecast(posterior));
        HandOver(PublishedResults.Proposals, model.Schedule(forecast));
    }

    private static void WriteAndRead(Fact fact) =>
        FactStore.Read(FactStore.NameOf(fact.GetType()), StoredJson.Write(fact));

    private static T HandOver<T>(ResultTable<T> table, T result) => table.Contract.Unpack(table.Contract.Pack(result));
}
