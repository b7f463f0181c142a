using System.Diagnostics;
using System.Globalization;
using System.Net;
using Microsoft.Playwright;
using Npgsql;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.EndToEnd.Tests.Coordination;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Host.Embedded;
using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.EndToEnd.Tests.Operations;

public sealed class FullDiskTests
{
    private readonly string key = KeyStore.NewSecret();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_embedded_platform_warns_says_that_its_disk_is_full_and_recovers_even_from_a_crash()
    {
        await using var disk = await SmallDisk.StartAsync(key);
        using var http = Requests.Client(await disk.Server.AddressAsync(), key);
        await ReadinessAsync(http, HttpStatusCode.OK, "Healthy");
        await using (var visit = await Visit.StartAsync(http.BaseAddress!, key, "/"))
        {
            disk.Fill(leftMb: 40);
            await ReadinessAsync(http, HttpStatusCode.OK, "Low");
            await visit.SeesAsync("MB left");
            await visit.CaptureAsync("disk-low");

            disk.Fill();
            await ReadinessAsync(http, HttpStatusCode.ServiceUnavailable, "Full");
            await visit.SeesAsync("disk is full");
            await visit.CaptureAsync("disk-full");
            await WriteFailsAsync(http, "disk is full");

            disk.Free();
            await ReadinessAsync(http, HttpStatusCode.OK, "Healthy");
            await Assertions.Expect(visit.Text("database's disk")).ToBeHiddenAsync();
        }

        await Eventually.TrueAsync("rbi fails to start PostgreSQL", () =>
        {
            disk.Fill();
            CrashPostgres(disk);
            return Task.FromResult(disk.Server.Errors.Contains("keeps trying", StringComparison.Ordinal));
        });
        await WriteFailsAsync(http, "disk is full");

        disk.Free();
        await ReadinessAsync(http, HttpStatusCode.OK, "Healthy");
        await WriteSucceedsAsync(http);
    }

    [Fact]
    public async Task A_database_that_was_given_is_found_full_before_any_write_has_failed()
    {
        await using var disk = await SmallDisk.StartAsync(key);
        var server = PostgresCluster.Running(disk.Data)!;
        await using var source = NpgsqlDataSource.Create(server);
        await Sql.On(source).ExecuteAsync("create database given", [], Cancellation);
        var given = new NpgsqlConnectionStringBuilder(server) { Database = "given" }.ConnectionString;
        await using var platform = await TestPlatform.StartAsync(database: given);

        disk.Fill();
        await ReadinessAsync(platform.Http, HttpStatusCode.ServiceUnavailable, "Full");
        await WriteFailsAsync(platform.Http, "disk is full");

        disk.Free();
        await ReadinessAsync(platform.Http, HttpStatusCode.OK, "Healthy");
        await WriteSucceedsAsync(platform.Http);
    }

    [Fact]
    public async Task A_database_that_turns_read_only_is_not_ready_until_it_turns_back()
    {
        using var folder = new ScratchFolder();
        using var cluster = PostgresCluster.Open(folder.Path);
        await using var platform = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(cluster.ConnectionString)
        );
        async Task SetReadOnlyAsync(string value)
        {
            await platform.Sql.ExecuteAsync(
                $"alter system set default_transaction_read_only = {value}",
                [],
                Cancellation
            );
            await platform.Sql.ExecuteAsync("select pg_reload_conf()", [], Cancellation);
        }

        await SetReadOnlyAsync("on");
        await ReadinessAsync(platform.Http, HttpStatusCode.ServiceUnavailable, "ReadOnly");
        await WriteFailsAsync(platform.Http, "read-only");

        await SetReadOnlyAsync("off");
        await ReadinessAsync(platform.Http, HttpStatusCode.OK, "Healthy");
        await WriteSucceedsAsync(platform.Http);
    }

    /// <summary>
    /// Kills it if it runs. Its lock file is moved aside, because the room of that file would be enough for it to start
    /// again.
    /// </summary>
    private static void CrashPostgres(SmallDisk disk)
    {
        if (PostgresCluster.Running(disk.Data) is null)
        {
            return;
        }

        var lockFile = Path.Combine(DataFolder.Cluster(disk.Data), "postmaster.pid");
        var id = int.Parse(File.ReadLines(lockFile).First(), CultureInfo.InvariantCulture);
        using var server = Process.GetProcessById(id);
        server.Kill();
        File.Move(lockFile, Path.Combine(disk.Data, $"lock-{id}"));
    }

    private static Task ReadinessAsync(HttpClient http, HttpStatusCode status, string disk) =>
        Eventually.TrueAsync($"readiness is {status}, and the disk {disk}", async () =>
        {
            using var answer = await http.GetAsync("/health/ready");
            return answer.StatusCode == status
                && (await answer.TextAsync()).Contains($"\"disk\":\"{disk}\"", StringComparison.Ordinal);
        });

    /// <summary>The first image needs a new page, whereas a small row may find room in an old one.</summary>
    private static async Task WriteFailsAsync(HttpClient http, string cause)
    {
        using var answer = await http.UploadAsync(Pictures.Of(1));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, answer.StatusCode);
        Assert.Contains(cause, await answer.TextAsync(), StringComparison.Ordinal);
    }

    private static async Task WriteSucceedsAsync(HttpClient http)
    {
        // A connection from before a crash may still be found dead.
        await Eventually.TrueAsync("a component is saved", async () =>
            (await http.TryAsync(HttpMethod.Put, "/api/v1/components/A", new ComponentDetails("A"))).IsSuccessStatusCode
        );
        await Eventually.TrueAsync("the component is assessed", async () =>
            (await http.GetAsync("/api/v1/components/A")).IsSuccessStatusCode
        );
    }
}
