using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using Marten.Exceptions;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.EndToEnd.Tests.Coordination;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Rules.Tests;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.EndToEnd.Tests.Commands;

/// <summary>What lies between the rules and PostgreSQL. The rules themselves are tested without it.</summary>
public sealed class WiringTests(WiringTests.Server server) : IClassFixture<WiringTests.Server>
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private InProcessPlatform Platform => server.Platform;

    [Fact]
    public async Task The_store_gives_the_rules_what_its_facts_give_in_memory_also_after_a_rebuild()
    {
        var day = new DateOnly(2025, 1, 1);
        var kept = await ImportAsync("kept,K,2025-01-01,8");
        var gone = await ImportAsync("gone,G,2025-01-01,8\ngone too,A,2025-01-01,7");
        await Platform.SendAsync(new WithdrawImport(gone.Id!.Value, "Wrong.", "test"));
        await Platform.SendAsync(
            new RecordChanges(
                [new("K", ChangeKind.Correct, "Mistyped.") { Reading = "kept", ThicknessMm = 8.1 }],
                "test"
            )
        );
        Reading[] readings =
        [
            new("gone", "G", day, 8),
            new("gone too", "A", day, 0.28),
            new("kept", "K", day, 7),
            new("kept", "K", day, 6),
        ];
        var held = (
            await Platform.Http.PostAsync<BatchReceipt>("/api/v1/readings", new ReadingBatch(readings[..2]))
        ).Quarantined;
        await Platform.Http.TryAsync(HttpMethod.Post, "/api/v1/readings", new ReadingBatch(readings[2..]));
        await Platform.SendAsync(new DiscardReading(held[0].Entry, "A slip.", "test"));

        var memory = new MemoryHistory(day);
        foreach (var stored in await EventTable.PageAsync(Platform.Sql, 0, 1_000, Cancellation))
        {
            memory.Append(new NewFact(stored.Stream, stored.Read()));
        }

        async Task<string> AskAsync(IHistorySource source)
        {
            var entries = held.Select(one => one.Entry).Append("none");
            object?[] answers =
            [
                await source.PositionAsync(),
                (await source.FactsAsync([StreamId.Component("K"), StreamId.Component("A")])).Select(stored =>
                    (object)stored.Fact
                ),
                (await source.RegisterAsync(null)).OrderBy(row => row.Key),
                await source.RegisterAsync(["G", "K"]),
                await source.ReadingsAsync(readings.Select(reading => reading.Id)),
                $"{await source.FindReadDayAsync(readings[..2])} {await source.FindReadDayAsync(readings)}",
                await source.ImportedComponentsAsync($"{kept.Id}", 0),
                (await source.QuarantineStatesAsync(entries)).OrderBy(entry => entry.Key),
                await source.WaitingAsync(held[0].Entry),
                await source.WaitingAsync(held[1].Entry),
                await source.WaitingUnderAsync(["gone", "kept"]),
                (await source.StaysUnderAsync(["gone", "kept"])).Select(stay =>
                    new object?[] { stay.Held, stay.Closing }
                ),
                await source.WaitingAfterAsync("", 2),
                $"{await source.HasCircuitAsync("C-1")} {await source.HasCircuitAsync("none")}",
            ];
            return JsonSerializer.Serialize(answers, ProductJson.Stored);
        }

        var store = Platform.Get<StoredHistory>().Open(Cancellation);
        Assert.Equal(3, (await store.WaitingAfterAsync("", 10)).Count);
        Assert.Equal(await AskAsync(memory), await AskAsync(store));

        await using (
            var transaction = await LockedTransaction.BeginAsync(
                Platform.Get<NpgsqlDataSource>(),
                LockName.History,
                Cancellation
            )
        )
        {
            await HistoryIndex.RebuildAsync(transaction, Cancellation);
            await transaction.CommitAsync(Cancellation);
        }

        Assert.Equal(await AskAsync(memory), await AskAsync(store));
    }

    [Fact]
    public async Task A_rounds_entries_are_committed_together_with_their_answer()
    {
        FieldEntry[] entries =
        [
            .. Enumerable
                .Range(1, 3)
                .Select(index => new FieldEntry($"round {index}", "A", StudyFiles.Today) { ThicknessMm = 6.8 }),
        ];
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/v1/round/entries")
        {
            Content = JsonContent.Create(new FieldEntryBatch(entries)),
            Headers = { { "Idempotency-Key", "round" } },
        };
        (await Platform.Http.SendAsync(request, Cancellation)).EnsureSuccessStatusCode();

        var inAnswersTransaction = await Platform.Sql.ValueAsync<long>(
            "select count(*) from ingestion.readings reading join operations.answers answer on answer.xmin = reading.xmin",
            [],
            Cancellation
        );
        Assert.Equal(3, inAnswersTransaction);
    }

    [Fact]
    public async Task An_import_holds_the_history_without_a_transaction_while_it_reads_and_stores_nothing_if_it_loses_it()
    {
        const string IdleHolder = """
            select pid from pg_locks join pg_stat_activity using (pid)
            where locktype = 'advisory' and granted and datname = current_database() and xact_start is null
            group by pid having count(*) = 2
            """;
        await using var other = await Platform.Get<NpgsqlDataSource>().OpenConnectionAsync(Cancellation);
        await using var delay = await other.BeginTransactionAsync(Cancellation);
        await using var hold = new NpgsqlCommand("lock table ingestion.components", other, delay);
        await hold.ExecuteNonQueryAsync(Cancellation);
        var import = ImportAsync("lost,L,2025-01-01,8");
        await Eventually.TrueAsync("the import has its turn", async () =>
            await Platform.Sql.ValueAsync<int>(IdleHolder, [], Cancellation) > 0
        );
        Assert.Null(await Claim.TryTakeAsync(Platform.Get<NpgsqlDataSource>(), LockName.History, Cancellation));

        await Platform.Sql.ExecuteAsync(
            $"select pg_terminate_backend(pid, 30000) from ({IdleHolder}) holder",
            [],
            Cancellation
        );
        await delay.RollbackAsync(Cancellation);

        // Marten wraps the error if it is the first to meet it.
        var failure = await Assert.ThrowsAnyAsync<Exception>(() => import);
        Assert.IsAssignableFrom<NpgsqlException>(failure is MartenCommandException ? failure.InnerException : failure);
        Assert.Equal(1, (await ImportAsync("lost,L,2025-01-01,8")).Counts.NewReadings);
    }

    private Task<ImportReport> ImportAsync(string rows)
    {
        var file = new PendingFile("readings.csv", _ =>
            Task.FromResult(Encoding.UTF8.GetBytes($"id,component,date,thickness_mm\n{rows}"))
        );
        return Platform.Get<Importer>().RunAsync(new(file, null, new(), "test", IsEngineer: true), Cancellation);
    }

    public sealed class Server : IAsyncLifetime
    {
        internal InProcessPlatform Platform { get; private set; } = null!;

        public async ValueTask InitializeAsync()
        {
            Platform = await InProcessPlatform.StartAsync(InProcessPlatform.Setup(await Shared.NewDatabaseAsync()));
            await Platform.AddWallAsync("A", "C-1");
        }

        public ValueTask DisposeAsync() => Platform.DisposeAsync();
    }
}
