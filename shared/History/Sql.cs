using Npgsql;

namespace RbiPlatform.History;

/// <summary>
/// Runs SQL on the pool or in a transaction. Values always travel as parameters ($1, $2, …), never in the text.
/// </summary>
internal readonly struct Sql(NpgsqlDataSource? pool, NpgsqlTransaction? transaction)
{
    public static Sql On(NpgsqlDataSource pool) => new(pool, null);

    public static Sql In(NpgsqlTransaction transaction) => new(null, transaction);

    public static NpgsqlParameter[] Parameters(object?[] values) =>
        Array.ConvertAll(values, value => new NpgsqlParameter { Value = value ?? DBNull.Value });

    public async Task<int> ExecuteAsync(string sql, object?[] values, CancellationToken cancellation)
    {
        await using var command = Command(sql, values);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    public async Task<List<T>> ListAsync<T>(
        string sql,
        object?[] values,
        Func<NpgsqlDataReader, T> read,
        CancellationToken cancellation
    )
    {
        await using var command = Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        var rows = new List<T>();
        while (await reader.ReadAsync(cancellation))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>The first column of the first row, or the default if there is no row.</summary>
    public async Task<T?> ValueAsync<T>(string sql, object?[] values, CancellationToken cancellation) =>
        (
            await ListAsync(sql, values, row => row.IsDBNull(0) ? default : row.GetFieldValue<T>(0), cancellation)
        ).FirstOrDefault();

    private NpgsqlCommand Command(string sql, object?[] values)
    {
        var command = transaction is null
            ? pool!.CreateCommand(sql)
            : new NpgsqlCommand(sql, transaction.Connection, transaction);
        command.Parameters.AddRange(Parameters(values));
        return command;
    }
}
