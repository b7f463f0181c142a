using System.Text.Json;
using Npgsql;
using RbiPlatform.Contracts;

namespace RbiPlatform.History;

/// <summary>
/// Runs SQL on the pool, or on one connection and in any transaction that it has. Values always travel as parameters ($1, $2, …), never in the text.
/// </summary>
internal readonly struct Sql(NpgsqlDataSource? pool, NpgsqlConnection? connection)
{
    public static Sql On(NpgsqlDataSource pool) => new(pool, null);

    public static Sql On(NpgsqlConnection connection) => new(null, connection);

    public static NpgsqlParameter[] Parameters(object?[] values) =>
        Array.ConvertAll(values, value => new NpgsqlParameter { Value = value ?? DBNull.Value });

    public async Task<int> ExecuteAsync(string sql, object?[] values, CancellationToken cancellation)
    {
        await using var command = Command(sql, values);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    /// <typeparam name="T">A record with a parameter for each column, by name, or the type of the only column.</typeparam>
    public async Task<List<T>> ListAsync<T>(string sql, object?[] values, CancellationToken cancellation)
    {
        await using var command = Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        var read = RowsByName.Parser<T>(reader);
        var rows = new List<T>();
        while (await reader.ReadAsync(cancellation))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    /// <summary>For a query whose only column holds stored JSON.</summary>
    public async Task<List<T>> ListJsonAsync<T>(string sql, object?[] values, CancellationToken cancellation) =>
        (await ListAsync<byte[]>(sql, values, cancellation)).ConvertAll(json =>
            JsonSerializer.Deserialize<T>(json, ProductJson.Stored)!
        );

    /// <summary>The first row, or the default if there is none or its only column is null.</summary>
    public async Task<T?> ValueAsync<T>(string sql, object?[] values, CancellationToken cancellation) =>
        (await ListAsync<T>(sql, values, cancellation)).FirstOrDefault();

    private NpgsqlCommand Command(string sql, object?[] values)
    {
        var command = connection is null ? pool!.CreateCommand(sql) : new NpgsqlCommand(sql, connection);
        command.Parameters.AddRange(Parameters(values));
        return command;
    }
}
