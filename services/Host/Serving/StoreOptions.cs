using System.CommandLine;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Host.Embedded;

namespace RbiPlatform.Host.Serving;

/// <summary>A database that is in use: an embedded cluster, or one that was given.</summary>
internal sealed record Store(string ConnectionString, PostgresCluster? Cluster) : IDisposable
{
    public void Dispose() => Cluster?.Dispose();
}

/// <summary><c>--data</c> and <c>--database</c>: where the platform's records lie.</summary>
internal sealed class StoreOptions
{
    private static readonly string DefaultFolder = Path.Combine(DataFolder.Default, "plant");

    private readonly Option<string> data = new("--data")
    {
        Description = $"The folder of the embedded database. Default: {DefaultFolder}",
        HelpName = "DIR",
    };
    private readonly Option<string> database = new("--database")
    {
        Description = "A PostgreSQL connection string, in place of the embedded database. Default: RBI_DATABASE.",
        HelpName = "CONN",
    };

    public void AddTo(Command command)
    {
        command.Add(data);
        command.Add(database);
    }

    public string? Given(ParseResult parsed) =>
        (parsed.GetValue(database), parsed.GetValue(data)) switch
        {
            (not null, not null) => throw new RefusedException(
                "--data and --database name two different stores. Give one of them."
            ),
            (null, null) => Environment.GetEnvironmentVariable("RBI_DATABASE") is { Length: > 0 } variable
                ? variable
                : null,
            var (given, _) => given,
        };

    private string Folder(ParseResult parsed) => parsed.GetValue(data) ?? DefaultFolder;

    /// <summary>For a command that works on what is there, rather than making a store.</summary>
    /// <param name="alongside">Whether it may use an embedded database that a running server holds.</param>
    public Store OpenExisting(ParseResult parsed, bool alongside) =>
        (Given(parsed), Folder(parsed)) switch
        {
            (null, var folder) when !Directory.Exists(DataFolder.Cluster(folder)) => throw new RefusedException(
                $"{folder} holds no platform. Give its folder with --data, or --database."
            ),
            (null, var folder) when alongside && PostgresCluster.Running(folder) is { } running => new Store(
                running,
                null
            ),
            _ => Open(parsed),
        };

    public Store Open(ParseResult parsed)
    {
        if (Given(parsed) is not { } given)
        {
            var cluster = PostgresCluster.Open(Folder(parsed));
            return new Store(cluster.ConnectionString, cluster);
        }

        try
        {
            return new Store(
                new NpgsqlConnectionStringBuilder(given) is { Host.Length: > 0 }
                    ? given
                    : throw new ArgumentException("It names no host."),
                null
            );
        }
        catch (Exception error) when (error is ArgumentException or KeyNotFoundException)
        {
            throw new RefusedException(
                "--database is not a connection string. Write it as \"Host=…;Database=…;Username=…;Password=…\"."
            );
        }
    }
}
