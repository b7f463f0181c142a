using Npgsql;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;

namespace RbiPlatform.EndToEnd.Tests.Coordination;

/// <summary>Writes that travel with the commit are as much a part of their transaction as any other.</summary>
public sealed class LockedTransactionTests
{
    private const string AddNote = "insert into notes (note) values ($1)";
    private static readonly LockName Notes = new("notes");

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Writes_at_the_commit_run_last_and_in_order_and_then_the_lock_is_free()
    {
        await using var database = await NewDatabaseAsync();
        await using var transaction = await LockedTransaction.BeginAsync(database, Notes, Cancellation);

        transaction.WriteAtCommit(AddNote, ["second"]);
        transaction.WriteAtCommit(AddNote, ["third"]);
        await transaction.Sql.ExecuteAsync(AddNote, ["first"], Cancellation);
        await transaction.CommitAsync(Cancellation);

        Assert.Equal(["first", "second", "third"], await NotesAsync(database));
        await using var next = await Claim.TryTakeAsync(database, Notes, Cancellation);
        Assert.NotNull(next);
    }

    [Fact]
    public async Task A_write_that_fails_at_the_commit_takes_the_whole_transaction_with_it()
    {
        await using var database = await NewDatabaseAsync();
        await using (var transaction = await LockedTransaction.BeginAsync(database, Notes, Cancellation))
        {
            await transaction.Sql.ExecuteAsync(AddNote, ["first"], Cancellation);
            transaction.WriteAtCommit(AddNote, ["second"]);
            transaction.WriteAtCommit(AddNote, [null]);

            var error = await Assert.ThrowsAsync<PostgresException>(() => transaction.CommitAsync(Cancellation));
            Assert.Equal(PostgresErrorCodes.NotNullViolation, error.SqlState);
        }

        Assert.Empty(await NotesAsync(database));
        await using var next = await Claim.TryTakeAsync(database, Notes, Cancellation);
        Assert.NotNull(next);
    }

    [Fact]
    public async Task Work_that_is_cancelled_before_its_commit_writes_nothing()
    {
        await using var database = await NewDatabaseAsync();
        await using (var transaction = await LockedTransaction.BeginAsync(database, Notes, Cancellation))
        {
            await transaction.Sql.ExecuteAsync(AddNote, ["first"], Cancellation);
            transaction.WriteAtCommit(AddNote, ["second"]);

            await Assert.ThrowsAsync<OperationCanceledException>(() =>
                transaction.CommitAsync(new CancellationToken(canceled: true))
            );
        }

        Assert.Empty(await NotesAsync(database));
    }

    private static async Task<NpgsqlDataSource> NewDatabaseAsync()
    {
        var database = NpgsqlDataSource.Create(await Shared.NewDatabaseAsync());
        await Sql.On(database).ExecuteAsync("create table notes (number serial, note text not null)", [], Cancellation);
        return database;
    }

    private static Task<List<string>> NotesAsync(NpgsqlDataSource database) =>
        Sql.On(database).ListAsync<string>("select note from notes order by number", [], Cancellation);
}
