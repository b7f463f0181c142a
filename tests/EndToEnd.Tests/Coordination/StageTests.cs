using System.Net;
using Microsoft.Extensions.Time.Testing;
using Npgsql;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Forecasting.Circuits;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Stages;
using RbiPlatform.Updating.Circuits;

namespace RbiPlatform.EndToEnd.Tests.Coordination;

/// <summary>How the stages keep up with the calendar and with each other, on a clock that the test moves.</summary>
public sealed class StageTests
{
    private const string Circuit = "C-1";
    private static readonly DateOnly NewYearsEve = new(2025, 12, 31);
    private static readonly DateOnly NewYear = new(2026, 1, 1);

    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2025, 12, 31, 12, 0, 0, TimeSpan.Zero));

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task At_the_plants_midnight_every_result_moves_to_the_new_day_without_a_reading()
    {
        clock.SetLocalTimeZone(TimeZoneInfo.CreateCustomTimeZone("Plant", TimeSpan.FromHours(10), "Plant", "Plant"));
        await using var platform = await StartAsync();
        var before = await platform.ComponentAsync("A");

        clock.SetUtcNow(new DateTimeOffset(2025, 12, 31, 13, 59, 59, TimeSpan.Zero));
        Assert.Equal(0, (await platform.StatusAsync()).PendingCircuits);
        Assert.Equal(NewYearsEve, (await platform.ComponentAsync("A")).AsOf);

        clock.Advance(TimeSpan.FromSeconds(20));
        await platform.SettleAsync();

        var after = await platform.ComponentAsync("A");
        Assert.Equal(NewYear, after.AsOf);
        Assert.True(after.ThicknessMm!.Mean < before.ThicknessMm!.Mean);
    }

    [Fact]
    public async Task A_stage_leaves_a_held_key_alone_until_its_holder_dies()
    {
        await using var platform = await StartAsync();
        var before = await platform.VersionAsync(PublishedResults.Posteriors, Circuit);
        var held = LockName.Result(PublishedResults.Posteriors.Name, Circuit);

        await using (await LockedTransaction.BeginAsync(platform.Get<NpgsqlDataSource>(), held, Cancellation))
        {
            await platform.ReadAsync("A", NewYearsEve, 6.8);

            // Another circuit is not held up.
            await platform.AddWallAsync("B", "C-2");
            await Eventually.TrueAsync("the other circuit is planned", async () =>
                (await platform.StatusAsync()).PendingCircuits == 1
            );
            Assert.Equal(before, await platform.VersionAsync(PublishedResults.Posteriors, Circuit));
        }

        // The clock stands still, so no reminder helps.
        await platform.SettleAsync();
        Assert.Equal(6.8, (await platform.ComponentAsync("A")).LastReading!.ThicknessMm);
    }

    [Fact]
    public async Task A_slow_circuit_holds_up_no_other_keeps_no_transaction_open_and_picks_up_what_arrives_meanwhile()
    {
        using var model = new PausingModel();
        await using var platform = await StartAsync(new ModelCatalog(model));

        model.PauseNext();
        await platform.ReadAsync("A", new DateOnly(2025, 6, 1), 6.9);
        await model.Paused.WaitAsync(Eventually.Limit, Cancellation);
        var last = await platform.ReadAsync("A", NewYearsEve, 6.8);
        await platform.AddWallAsync("B", "C-2");
        await Eventually.TrueAsync("the other circuit is planned", async () =>
            (await platform.StatusAsync()).PendingCircuits == 1
        );
        var holder = await platform.Sql.ValueAsync<string>(
            """
            select state from pg_stat_activity join pg_locks using (pid)
            where datname = current_database() and locktype = 'advisory'
                and (classid::bigint << 32 | objid::bigint) = hashtextextended($1, 0)
            """,
            [LockName.Result(PublishedResults.Posteriors.Name, Circuit).Name],
            Cancellation
        );
        model.Resume();

        Assert.Contains(holder, (string[])["idle", "active"]);

        // The clock stands still, so no reminder helps.
        await platform.SettleAsync();
        Assert.Equal(last.Position, (await platform.VersionAsync(PublishedResults.Posteriors, Circuit))!.Position);
    }

    [Fact]
    public async Task A_result_in_a_later_contract_is_neither_read_nor_replaced()
    {
        await using var platform = await StartAsync();
        await platform.Sql.ExecuteAsync(
            "update updating.posteriors set contract = contract + 1, position = position + 1",
            [],
            Cancellation
        );
        var forecast = await platform.VersionAsync(PublishedResults.Forecasts, Circuit);

        await Assert.ThrowsAsync<LaterReleaseException>(() =>
            platform.Get<PosteriorStage>().RefreshAsync(new RefreshRequest(Circuit, Cancellation))
        );
        await Assert.ThrowsAsync<LaterReleaseException>(() =>
            platform.Get<ForecastStage>().RefreshAsync(new RefreshRequest(Circuit, Cancellation))
        );
        Assert.Equal(forecast, await platform.VersionAsync(PublishedResults.Forecasts, Circuit));
    }

    [Fact]
    public async Task A_circuit_that_stays_behind_is_announced_again()
    {
        await using var platform = await StartAsync();
        await platform.Sql.ExecuteAsync("delete from reporting.circuits", [], Cancellation);
        Assert.Equal(1, (await platform.StatusAsync()).PendingCircuits);

        await Eventually.TrueAsync("the reminder comes", async () =>
        {
            clock.Advance(TimeSpan.FromSeconds(20));
            return (await platform.StatusAsync()).PendingCircuits == 0;
        });
    }

    [Fact]
    public async Task Of_several_approvals_at_once_exactly_one_is_recorded()
    {
        await using var platform = await StartAsync();
        var plan = await platform.SendAsync(new DraftPlan(null, null, "test"));

        var answers = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(i =>
                    platform.Http.TryAsync(
                        HttpMethod.Post,
                        $"/api/v1/plans/{plan.Id}/approval",
                        new { review = $"Review {i}" }
                    )
                )
        );

        var approved = await Assert.Single(answers, answer => answer.IsSuccessStatusCode).ReadAsync<Plan>();
        Assert.Equal(7, answers.Count(answer => answer.StatusCode == HttpStatusCode.Conflict));
        Assert.Equal(approved.Review, (await platform.Http.GetAsync<Plan>($"/api/v1/plans/{plan.Id}")).Review);
    }

    private async Task<InProcessPlatform> StartAsync(ModelCatalog? models = null)
    {
        var setup = InProcessPlatform.Setup(await Shared.NewDatabaseAsync());
        var platform = await InProcessPlatform.StartAsync(
            setup with
            {
                Clock = clock,
                Models = models ?? setup.Models,
            }
        );
        await platform.AddWallAsync("A", Circuit);
        await platform.SettleAsync();
        return platform;
    }

    /// <summary>The newest model, which can be stopped in the middle of an update.</summary>
    private sealed class PausingModel : ModelVersion, IDisposable
    {
        private readonly ManualResetEventSlim running = new(initialState: true);
        private readonly TaskCompletionSource paused = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Paused => paused.Task;

        public void PauseNext() => running.Reset();

        public void Resume() => running.Set();

        public override CircuitPosterior Update(CircuitHistory circuit, DateOnly asOf, DateOnly? horizon = null)
        {
            if (!running.IsSet && circuit.Id == Circuit)
            {
                paused.TrySetResult();
                running.Wait(Eventually.Limit);
            }

            return base.Update(circuit, asOf, horizon);
        }

        public void Dispose() => running.Dispose();
    }
}
