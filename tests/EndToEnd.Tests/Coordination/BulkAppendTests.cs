using Marten;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;

namespace RbiPlatform.EndToEnd.Tests.Coordination;

/// <summary>Many facts are copied into Marten's tables, and Marten must not be able to tell.</summary>
public sealed class BulkAppendTests
{
    private const int Many = HistoryTransaction.FewestInBulk;
    private static readonly Stamp Recorded = new(DateTimeOffset.UnixEpoch, "test");

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Marten_reads_copied_facts_in_their_stream_and_appends_after_them()
    {
        await using var platform = await StartAsync();
        var copied = Measurements("A", Many);

        await WriteAsync(platform, [.. copied, .. Measurements("B", 1)]);
        await platform.ReadAsync("A", new DateOnly(2025, 1, 1), 7.1);

        await using var session = platform.Get<IDocumentStore>().QuerySession();
        var stream = await session.Events.FetchStreamAsync(StreamId.Component("A").Name, token: Cancellation);
        Assert.Equal(Enumerable.Range(1, 3 + Many + 1), stream.Select(stored => (int)stored.Version));
        Assert.Equal(copied, stream.Skip(3).Take(Many).Select(stored => stored.Data));
        await AssertNoGapAsync(platform);

        await platform.SettleAsync();
        Assert.Equal(2 + Many + 1, (await platform.ComponentAsync("A")).ReadingsUsed);
    }

    [Fact]
    public async Task A_copy_that_fails_stores_nothing_and_leaves_no_gap_for_the_relay_to_wait_at()
    {
        await using var platform = await StartAsync();
        var unstorable = new WallMeasured(new Reading("with \0", "A", new DateOnly(2024, 6, 1), 7.2), Recorded);

        await Assert.ThrowsAsync<PostgresException>(() =>
            WriteAsync(platform, [.. Measurements("A", Many), unstorable, .. Measurements("B", 1)])
        );
        await platform.ReadAsync("A", new DateOnly(2025, 1, 1), 7.1);

        await AssertNoGapAsync(platform);
        await platform.SettleAsync();
        Assert.Equal(3, (await platform.ComponentAsync("A")).ReadingsUsed);
    }

    private static async Task<InProcessPlatform> StartAsync()
    {
        var platform = await InProcessPlatform.StartAsync(InProcessPlatform.Setup(await Shared.NewDatabaseAsync()));
        await platform.AddWallAsync("A", "C-1");
        await platform.AddWallAsync("B", "C-2");
        return platform;
    }

    /// <summary>One a day, on the course of the walls that <see cref="StartAsync"/> registers.</summary>
    private static List<WallMeasured> Measurements(string component, int count)
    {
        var first = new DateOnly(2019, 1, 1);
        var readings = Enumerable
            .Range(0, count)
            .Select(day => new Reading($"{component} é {day}", component, first.AddDays(day), 8.2 - 0.2 * day / 365));
        return [.. readings.Select(reading => new WallMeasured(reading, Recorded))];
    }

    private static async Task WriteAsync(InProcessPlatform platform, IEnumerable<WallMeasured> facts)
    {
        await using var transaction = await platform.Get<HistoryWriter>().BeginAsync(Cancellation);
        foreach (var fact in facts)
        {
            transaction.Append(fact.Reading.Component, fact);
        }

        await transaction.CommitStepAsync(Cancellation);
    }

    private static async Task AssertNoGapAsync(InProcessPlatform platform)
    {
        var facts = await EventTable.PageAsync(platform.Sql, 0, 2 * Many, Cancellation);
        Assert.Equal(Enumerable.Range(1, facts.Count), facts.Select(fact => (int)fact.Position));
    }
}
