using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Settings;

internal sealed class ChangeSettingsHandler(HistoryWriter writer, HistoryReader history, TimeProvider clock)
    : CommandHandler<ChangeSettings, Receipt>
{
    public const int LongestJson = 500_000;

    public override async Task<Receipt> HandleAsync(ChangeSettings command, CancellationToken cancellation)
    {
        Require.Text("The settings", command.Json, LongestJson);
        Require.Text("The reason for changing the settings", command.Reason);
        var settings = PlantSettings.Parse(command.Json);
        await using var transaction = await writer.BeginAsync(cancellation);
        if (settings.Json != (await history.SettingsAsync(HistoryReader.Now, cancellation)).Json)
        {
            transaction.Append(
                StreamId.Settings,
                new SettingsChanged(settings.Json, command.Reason!, clock.Stamp(command.By))
            );
        }

        return await transaction.CommitAsync(cancellation);
    }
}
