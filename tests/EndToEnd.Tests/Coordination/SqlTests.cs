using Npgsql;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;

namespace RbiPlatform.EndToEnd.Tests.Coordination;

public sealed class SqlTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_row_is_read_by_the_names_of_its_columns_and_a_name_without_a_partner_is_an_error()
    {
        await using var database = NpgsqlDataSource.Create(await Shared.NewDatabaseAsync());
        Task<Row?> SelectAsync(string columns) =>
            Sql.On(database).ValueAsync<Row>($"select {columns}", [], Cancellation);

        var row = await SelectAsync("date '2026-03-01' as last_read, null::date as due, array['a'] as flags");

        Assert.Equivalent(new Row(new DateOnly(2026, 3, 1), null, ["a"]), row, strict: true);
        await Assert.ThrowsAsync<InvalidOperationException>(() =>
            SelectAsync("null::date as due, date '2026-03-01' as last_read, array['a'] as flags")
        );
        await Assert.ThrowsAsync<InvalidOperationException>(() => SelectAsync("date '2026-03-01' as last_read"));
    }

    private sealed record Row(DateOnly LastRead, DateOnly? Due, string[] Flags);
}
