using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Settings;

internal sealed class ChangeSettingsRule : HistoryRule<ChangeSettings, PlantSettings, Receipt>
{
    public const int LongestJson = 500_000;

    public override void Check(ChangeSettings command)
    {
        Require.Text("The settings", command.Json, LongestJson);
        Require.Text("The reason for changing the settings", command.Reason);
    }

    public override Task<PlantSettings> LoadAsync(IHistorySource source, ChangeSettings command) =>
        source.SettingsAsync();

    public override Decision<Receipt> Decide(PlantSettings current, ChangeSettings command, Occasion now)
    {
        var json = PlantSettings.Parse(command.Json).Json;
        return json == current.Json
            ? Decision.Nothing
            : Decision.Record(StreamId.Settings, new SettingsChanged(json, command.Reason!, now.Stamp(command.By)));
    }
}
