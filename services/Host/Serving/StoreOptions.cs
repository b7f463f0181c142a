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
internal sealed class StoreOptions(string defaultFolder)
{
    private readonly Option<string> data = new("--data") { Description = $"The folder of the embedded database. Default: {defaultFolder}", HelpName = "DIR" };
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

    public string? Given(ParseResult parsed) => (parsed.GetValue(database), parsed.GetValue(data)) switch
    {
        (not null, not null) => throw new RefusedException("--data and --database name two different stores. Give one of them."),
        (null, null) => Environment.GetEnvironmentVariable("RBI_DATABASE") is { Length: > 0 } variable ? variable : null,
        var (given, _) => given,
    };

    public string Folder(ParseResult parsed) => parsed.GetValue(data) ?? defaultFolder;

    public Store Open(ParseResult parsed)
    {
        if (Given(parsed) is not { } given)
        {
            var cluster = PostgresCluster.Open(Folder(parsed));
            return new(cluster.ConnectionString, cluster);
        }

        try
        {
            return new(new NpgsqlConnectionStringBuilder(given) is { Host.Length: > 0 } ? given : throw new ArgumentException("It names no host."), null);
        }
        catch (Exception error) when (error is ArgumentException or KeyNotFoundException)
        {
            throw new RefusedException("--database is not a connection string. Write it as \"Host=…;Database=…;Username=…;Password=…\".");
        }
    }
}
