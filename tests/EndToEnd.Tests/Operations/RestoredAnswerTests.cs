using System.Net.Http.Json;
using Npgsql;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Http;

namespace RbiPlatform.EndToEnd.Tests.Operations;

public sealed class RestoredAnswerTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_write_that_is_repeated_after_a_restore_gets_its_first_answer()
    {
        await using var original = await TestPlatform.StartAsync();
        await new StudyFiles(original.Folder, circuits: 1, components: 3).ImportAsync(original);
        var first = await DraftAsync(original.Http, "once");
        await using var source = NpgsqlDataSource.Create(original.Database!);
        await Sql.On(source)
            .ExecuteAsync(
                "insert into operations.answers select md5(n::text), '', '', now() - interval '6 days' from generate_series(1, 2500) n",
                [],
                Cancellation
            );
        var backup = original.Folder["backup"];
        var database = await Shared.NewDatabaseAsync();
        Assert.Equal(0, (await original.RunAsync("backup", backup, "--database", original.Database!)).ExitCode);

        // This has RBI_ADMIN_KEY set, so the caller's secret is in the new store before the backup's keys are.
        Assert.Equal(0, (await original.RunAsync("restore", backup, "--database", database)).ExitCode);

        await using var copy = NpgsqlDataSource.Create(database);
        Assert.Equal(await AnswersAsync(source), await AnswersAsync(copy));
        await using var server = new Rbi(["serve", "--database", database, "--urls", "http://127.0.0.1:0"]);
        using var restored = Requests.Client(await server.AddressAsync(), original.Key);
        await restored.ReadyAsync();
        Assert.Equal(first, await DraftAsync(restored, "once"));
        Assert.Contains("\"P-2\"", await DraftAsync(restored, "another"), StringComparison.Ordinal);
    }

    private static async Task<string> DraftAsync(HttpClient http, string key)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/v1/plans")
        {
            Content = JsonContent.Create(new { title = "Once" }),
            Headers = { { IdempotencyKey.Header, key } },
        };
        using var answer = await http.SendAsync(request, Cancellation);
        return await answer.EnsureSuccessStatusCode().TextAsync();
    }

    private static Task<List<string>> AnswersAsync(NpgsqlDataSource database) =>
        Sql.On(database).ListAsync<string>("select a::text from operations.answers a order by key", [], Cancellation);
}
