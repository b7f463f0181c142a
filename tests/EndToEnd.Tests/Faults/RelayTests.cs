using System.Text.Json;
using Npgsql;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Relay;

namespace RbiPlatform.EndToEnd.Tests.Faults;

public sealed class RelayTests
{
    [Fact]
    public void A_page_of_readings_stays_under_a_megabyte_whatever_their_positions()
    {
        var positions = Enumerable.Range(0, 100).ToDictionary(index => $"{index}{new string('<', 190)}", _ => 8.5);
        var readings = Enumerable
            .Range(0, 200)
            .Select(index => new Reading($"{index}", "A", new DateOnly(2024, 1, 1), 8.5) { Positions = positions })
            .ToList();

        var pages = HistoryPublisher.Pages(readings).ToList();

        Assert.Equal(readings, pages.SelectMany(page => page));
        Assert.All(pages, page =>
            Assert.InRange(JsonSerializer.SerializeToUtf8Bytes(page, JsonSerializerOptions.Web).Length, 1, 1_000_000)
        );
    }

    [Fact]
    public async Task The_relay_goes_on_when_its_mark_is_not_where_it_left_it()
    {
        await using var platform = await TestPlatform.StartAsync();
        await platform.AskAsync<ImportReport>(
            "import",
            platform.Folder.Write("wall.csv", "component,date,thickness_mm\nA,2020-01-01,9"),
            "--wait"
        );
        await using var database = NpgsqlDataSource.Create(platform.Database!);
        await Sql.On(database)
            .ExecuteAsync(
                "update ingestion.mt_event_progression set last_seq_id = last_seq_id - 1 where name = 'relay:All'",
                [],
                TestContext.Current.CancellationToken
            );

        await platform.PostReadingsAsync(new Reading("first", "A", new DateOnly(2022, 1, 1), 8.8));
        await platform.PostReadingsAsync(new Reading("second", "A", new DateOnly(2024, 1, 1), 8.6));

        Assert.Equal(8.6, (await platform.ComponentAsync("A")).LastReading!.ThicknessMm);
        await Eventually.TrueAsync("the relay reaches the end of history", () =>
            Sql.On(database)
                .ValueAsync<bool>(
                    "select last_seq_id >= (select max(seq_id) from ingestion.mt_events) from ingestion.mt_event_progression where name = 'relay:All'",
                    [],
                    TestContext.Current.CancellationToken
                )
        );
    }
}
