using System.Reflection;
using System.Runtime.ExceptionServices;
using DbUp;
using DbUp.Engine;
using DbUp.Postgresql;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.History;

namespace RbiPlatform.ServiceDefaults.Hosting;

/// <summary>
/// The numbered SQL files in a project's Migrations folder. Each runs once, in order and in a transaction, and is noted in
/// the schema's table <c>migrations</c>. Never change a released file: add the next one.
/// </summary>
internal sealed record SchemaMigrations(string Schema, IReadOnlyList<SqlScript> Scripts)
{
    private const string Journal = "migrations";
    private const string ResourceFolder = "migrations/";

    /// <summary>Of the two schemas that belong to every process: <c>operations</c> and <c>access</c>.</summary>
    public static SchemaMigrations Shared => In(typeof(SchemaMigrations).Assembly, "operations");

    public static SchemaMigrations In(Assembly assembly, string schema)
    {
        var resources = assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourceFolder, StringComparison.Ordinal));
        var scripts = resources.Select(name =>
            SqlScript.FromStream(name[ResourceFolder.Length..], assembly.GetManifestResourceStream(name)!)
        );
        return new SchemaMigrations(schema, [.. scripts]);
    }

    /// <exception cref="RefusedException">A later release has migrated the schema.</exception>
    public void RefuseIfNewer(NpgsqlDataSource database)
    {
        var unknown = Engine(database).GetExecutedButNotDiscoveredScripts();
        if (unknown.Count > 0)
        {
            throw new RefusedException(
                $"This store was upgraded by a later release of rbi: its schema '{Schema}' has the migration '{unknown.Max()}', "
                    + "which this release does not know. Nothing was changed. Upgrade rbi, or restore a backup from before "
                    + "the upgrade into an empty store."
            );
        }
    }

    /// <summary>With nothing to apply it only reads, so a service's role needs no right to create tables.</summary>
    public async Task ApplyAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        var engine = Engine(database);
        if (!engine.IsUpgradeRequired())
        {
            return;
        }

        await Sql.On(database).ExecuteAsync($"create schema if not exists {Schema}", [], cancellation);
        var result = engine.PerformUpgrade();
        if (!result.Successful)
        {
            ExceptionDispatchInfo.Throw(result.Error);
        }
    }

    private UpgradeEngine Engine(NpgsqlDataSource database) =>
        DeployChanges
            .To.PostgresqlDatabase(new PostgresqlConnectionManager(database))
            .JournalToPostgresqlTable(Schema, Journal)
            .WithScripts(Scripts)
            .WithVariablesDisabled()
            .WithTransactionPerScript()
            .LogToNowhere()
            .Build();
}
