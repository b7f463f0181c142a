using Npgsql;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.EndToEnd.Tests.Spine;

/// <summary>The roles of infra/roles.sql. They belong to the whole cluster, so the tests that set them up take turns.</summary>
internal static class ServiceRoles
{
    public const string Collection = "Database roles";

    private const string Password = "only-for-this-test";

    /// <summary>Does what the manual asks of the database's owner.</summary>
    public static async Task GrantAsync(string owner)
    {
        Assert.Equal(0, (await Rbi.RunAsync("migrate", "--database", owner)).ExitCode);
        await using var database = NpgsqlDataSource.Create(owner);
        var sql = Sql.On(database);
        await sql.ExecuteAsync(File.ReadAllText(Path.Combine(Rbi.Repository, "infra/roles.sql")), [], default);
        foreach (var service in Services.All)
        {
            await sql.ExecuteAsync($"alter role rbi_{service.Schema} password '{Password}'", [], default);
        }
    }

    public static string ConnectionOf(ServiceModule service, string owner) =>
        new NpgsqlConnectionStringBuilder(owner)
        {
            Username = $"rbi_{service.Schema}",
            Password = Password,
        }.ConnectionString;
}
