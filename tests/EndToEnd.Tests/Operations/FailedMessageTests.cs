using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Reporting.Operations;

namespace RbiPlatform.EndToEnd.Tests.Operations;

public sealed class FailedMessageTests
{
    [Fact]
    public async Task A_message_that_keeps_failing_is_listed_holds_up_no_other_and_can_be_retried()
    {
        await using var platform = await TestPlatform.StartAsync();
        var study = new StudyFiles(platform.Folder);
        await study.ImportAsync(platform);
        await using var database = NpgsqlDataSource.Create(platform.Database!);
        await Sql.On(database)
            .ExecuteAsync(
                "alter table forecasting.forecasts add constraint jam check (key <> 'CDU-101') not valid",
                [],
                TestContext.Current.CancellationToken
            );

        await platform.Http.PostAsync<object>(
            "/api/v1/readings",
            new { readings = new[] { study.Thin("CDU-101-01"), study.Thin("VDU-101-01") } }
        );
        var failed = await Eventually.ValueAsync("the message is listed", async () =>
            (await platform.Http.GetAsync<FailedMessageList>("/api/v1/failed-messages")).Messages is [var first, ..]
                ? first
                : null
        );
        Assert.Equal("rbi.forecasting.posteriors", failed.Queue);
        Assert.Contains("jam", failed.Cause, StringComparison.Ordinal);
        await Eventually.TrueAsync("the other circuit is through", async () =>
            (await platform.Http.GetAsync<PlatformStatus>("/api/v1/status")).PendingCircuits == 1
        );
        await using (var visit = await Visit.StartAsync(platform, "/failures"))
        {
            await visit.SeesAsync(failed.Queue);
            await visit.SeesAsync("Behind: 1 of 2 circuits");
        }

        await Sql.On(database)
            .ExecuteAsync(
                "alter table forecasting.forecasts drop constraint jam",
                [],
                TestContext.Current.CancellationToken
            );
        Assert.DoesNotContain(
            (await platform.AskAsync<FailedMessageList>("failed", "--retry", $"{failed.Id}")).Messages,
            message => message.Id == failed.Id
        );
        await platform.SettleAsync();
        Assert.Equal(StudyFiles.Today, (await platform.ComponentAsync("CDU-101-01")).LastReading!.Date);
    }
}
