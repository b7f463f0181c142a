using System.Text.Json;
using Npgsql;
using RabbitMQ.Client;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Reporting.Operations;

namespace RbiPlatform.EndToEnd.Tests.Operations;

internal static class FailedReadings
{
    /// <summary>A field app's message that the store refuses is not lost.</summary>
    public static async Task AreListedAndRetriedAsync(TestPlatform platform, Broker broker)
    {
        await using var database = NpgsqlDataSource.Create(platform.Database!);
        await Sql.On(database)
            .ExecuteAsync("alter table ingestion.readings add constraint jam check (id <> 'jammed')", [], default);
        await using (var connection = await broker.ConnectAsync())
        {
            await using var channel = await connection.CreateChannelAsync();
            await channel.BasicPublishAsync(
                "rbi.readings",
                "",
                JsonSerializer.SerializeToUtf8Bytes(
                    new
                    {
                        id = "jammed",
                        component = "CDU-101-02",
                        date = StudyFiles.Today,
                        thicknessMm = 3,
                    }
                )
            );
        }

        var failed = await Eventually.ValueAsync("the readings are listed", async () =>
            (await platform.Http.GetAsync<FailedMessageList>("/api/v1/failed-messages")).Messages.FirstOrDefault(
                message => message.Queue == "rbi.readings"
            )
        );
        await Sql.On(database).ExecuteAsync("alter table ingestion.readings drop constraint jam", [], default);
        await platform.AskAsync<FailedMessageList>("failed", "--retry", $"{failed.Id}");
        await Eventually.TrueAsync("the reading reaches the plan", async () =>
            (await platform.ComponentAsync("CDU-101-02")).LastReading!.ThicknessMm == 3
        );
    }
}
