using System.IO.Compression;
using Npgsql;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;

namespace RbiPlatform.EndToEnd.Tests.Compatibility;

/// <summary>What one release stored, made once by infra/pin-store and never again.</summary>
internal sealed record PinnedStore(string Release)
{
    private static readonly string Stores = Path.Combine(Rbi.Repository, "tests/EndToEnd.Tests/Compatibility/Stores");

    public static IEnumerable<string> Releases =>
        Directory.GetDirectories(Stores).Select(folder => Path.GetFileName(folder));

    public string PathOf(string name) => Path.Combine(Stores, Release, name);

    public string Unpack(string name)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(PathOf(name)), CompressionMode.Decompress));
        return reader.ReadToEnd();
    }

    /// <summary>A new database with the release's tables and rows. Returns its connection string.</summary>
    public async Task<string> LoadDatabaseAsync()
    {
        var database = await Shared.NewDatabaseAsync();
        await using var source = NpgsqlDataSource.Create(database);
        await Sql.On(source).ExecuteAsync(Unpack("database.sql.gz"), [], CancellationToken.None);
        return database;
    }
}
