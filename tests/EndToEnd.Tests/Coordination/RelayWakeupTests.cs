using Npgsql;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Relay;

namespace RbiPlatform.EndToEnd.Tests.Coordination;

public sealed class RelayWakeupTests
{
    private const string Listeners = """
        from pg_stat_activity where datname = current_database() and state = 'idle' and query ilike 'listen %'
        """;

    private static readonly TimeSpan Never = TimeSpan.FromHours(1);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_notice_that_arrives_while_the_relay_looks_ends_its_next_wait_and_no_later_one()
    {
        await using var database = NpgsqlDataSource.Create(await Shared.NewDatabaseAsync());
        var sql = Sql.On(database);
        using var wakeup = new RelayWakeup(database) { ListenAgainAfter = Never };
        await wakeup.WaitAsync(TimeSpan.Zero, Cancellation);
        await Eventually.TrueAsync("it listens", () => ListensAsync(sql));

        // The pause lets the notice arrive before the wait begins.
        await sql.ExecuteAsync(RelayWakeup.NotifySql, [], Cancellation);
        await Task.Delay(300, Cancellation);

        await wakeup.WaitAsync(Never, Cancellation).WaitAsync(Eventually.Limit, Cancellation);
        await Assert.ThrowsAsync<TimeoutException>(() =>
            wakeup.WaitAsync(Never, Cancellation).WaitAsync(TimeSpan.FromMilliseconds(100), Cancellation)
        );
    }

    [Fact]
    public async Task It_listens_again_after_its_connection_is_lost()
    {
        await using var database = NpgsqlDataSource.Create(await Shared.NewDatabaseAsync());
        var sql = Sql.On(database);
        using var wakeup = new RelayWakeup(database) { ListenAgainAfter = TimeSpan.FromMilliseconds(100) };
        async Task<bool> PollAsync()
        {
            await wakeup.WaitAsync(TimeSpan.Zero, Cancellation);
            return await ListensAsync(sql);
        }

        await Eventually.TrueAsync("it listens", PollAsync);
        await sql.ExecuteAsync($"select pg_terminate_backend(pid) {Listeners}", [], Cancellation);
        await Eventually.TrueAsync("its connection is gone", async () => !await ListensAsync(sql));

        await Eventually.TrueAsync("it listens again", PollAsync);
    }

    private static Task<bool> ListensAsync(Sql sql) =>
        sql.ValueAsync<bool>($"select exists (select {Listeners})", [], Cancellation);
}
