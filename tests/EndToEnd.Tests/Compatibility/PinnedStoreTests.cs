using System.Text;
using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.EndToEnd.Tests.Coordination;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History.Archives;
using RbiPlatform.History.Evidence;
using RbiPlatform.Host.Plans;

namespace RbiPlatform.EndToEnd.Tests.Compatibility;

/// <summary>Every later release must open whole what each release stored, and replay it with the model that made it.</summary>
public sealed class PinnedStoreTests
{
    public static TheoryData<string> Releases => [.. PinnedStore.Releases];

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_database_opens_replays_and_takes_new_readings_while_a_later_model_is_live(string release)
    {
        await using var platform = await StartWithNextModelAsync(await new PinnedStore(release).LoadDatabaseAsync());
        await platform.ReadAsync("D-101", StudyFiles.Today, 9.6);
        await platform.SettleAsync();

        var live = await platform.ComponentAsync("D-101");
        Assert.Equal(9.6, live.LastReading!.ThicknessMm);
        Assert.Equal(NextModel.Wording, live.NextInspection!.Reason);
        Assert.Equal(0, (await platform.StatusAsync()).FailedCircuits);
        Assert.Equal(PlanState.Issued, (await platform.Http.GetAsync<Plan>("/api/v1/plans/P-1")).State);
        var replay = await platform.Http.GetAsync<ReplayReport>("/api/v1/replay");
        Assert.Contains(replay.Details, plan =>
            plan is { Id: "P-1", Items: > 0 } && plan.ModelVersion < NextModel.Instance.Number
        );
        Assert.Contains(replay.Details, job => job.Id.StartsWith("D-", StringComparison.Ordinal));
        Assert.Empty(replay.Details.SelectMany(plan => plan.Examples));

        await ItsWhatIfsUseItsOwnModelUnlessAskedAsync(platform);
        await UsersAreToldWhatIsDueSoonerAsync(platform);

        var drafted = await platform.SendAsync(new DraftPlan(null, null, "test"));
        Assert.Equal(NextModel.Instance.Number, drafted.Basis.ModelVersion);
        Assert.NotEqual("P-1", drafted.Id);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_backup_restores_and_replays_while_a_later_model_is_live(string release)
    {
        var store = new PinnedStore(release);
        var database = await Shared.NewDatabaseAsync();

        var restored = await Rbi.RunAsync(
            "restore",
            store.PathOf("backup.gz"),
            "--database",
            database,
            "--format",
            "json"
        );

        // The answers that a backup keeps name a store too, but have no stream.
        var facts = store
            .Unpack("backup.gz")
            .Split('\n')
            .Where(line => line.StartsWith("{\"store\"", StringComparison.Ordinal))
            .Count(line => JsonElement.Parse(line).TryGetProperty("stream", out _));
        Assert.Equal(facts, restored.Json<ArchiveSummary>().Facts);
        await using var platform = await StartWithNextModelAsync(database);
        var replay = await platform.Http.GetAsync<ReplayReport>("/api/v1/plans/P-1/replay");
        Assert.True(replay.Details[0].Items > 0);
        Assert.Empty(replay.Details[0].Examples);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_evidence_verifies_with_this_release_and_with_the_next(string release)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("evidence.jsonl", new PinnedStore(release).Unpack("evidence.jsonl.gz"));

        var verification = await Rbi.RunAsync("verify", path, "--format", "json");
        var evidence = EvidenceFile.Read(path, File.ReadAllBytes(path), NextModel.Catalog);

        Assert.True(verification.Json<Verification>().Verified);
        Assert.Empty(evidence.Replay().Examples);
        Assert.True(evidence.WhatIf(new Scenario { NewestModel = true }, NextModel.Instance).Earlier > 0);
    }

    [Fact]
    public void The_evidence_of_a_shutdown_that_was_pinned_and_moved_replays_while_a_later_model_is_live()
    {
        var content = Encoding.UTF8.GetBytes(new PinnedStore("0.3.0").Unpack("evidence-of-shutdown.jsonl.gz"));

        var evidence = EvidenceFile.Read("evidence", content, NextModel.Catalog);

        Assert.True(evidence is { Sealed: true, Plan: { Moves: [_], Shutdown.Pins: [_] } });
        Assert.Empty(evidence.Replay().Examples);
    }

    [Fact]
    public async Task Evidence_of_a_later_model_is_refused_rather_than_replayed_with_another()
    {
        using var folder = new ScratchFolder();
        var later = new PinnedStore("0.1.0")
            .Unpack("evidence.jsonl.gz")
            .Replace("\"modelVersion\":1", "\"modelVersion\":99", StringComparison.Ordinal);

        var result = await Rbi.RunAsync("verify", folder.Write("evidence.jsonl", later));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("model version 99", result.Errors, StringComparison.Ordinal);
    }

    private static Task<InProcessPlatform> StartWithNextModelAsync(string database) =>
        InProcessPlatform.StartAsync(InProcessPlatform.Setup(database) with { Models = NextModel.Catalog });

    private static async Task ItsWhatIfsUseItsOwnModelUnlessAskedAsync(InProcessPlatform platform)
    {
        const string WhatIf = "/api/v1/plans/P-1/what-if";
        var faster = JsonElement.Parse("""{"gamma": {"priorScale": 4, "priorShape": 30}}""");

        var own = await platform.Http.PostAsync<WhatIfReport>(WhatIf, new Scenario { Settings = faster });
        var todays = await platform.Http.PostAsync<WhatIfReport>(WhatIf, new Scenario { NewestModel = true });

        Assert.NotEmpty(own.Changes);
        Assert.DoesNotContain(own.Changes, change => change.New.Due.Reason == NextModel.Wording);
        Assert.Equal(NextModel.Instance.Number, todays.NewModelVersion);
        Assert.NotEmpty(todays.Changes);
        Assert.All(todays.Changes, change => Assert.Equal(NextModel.Wording, change.New.Due.Reason));
        Assert.DoesNotContain(todays.Changes, change => change.Old.Due.Reason == NextModel.Wording);
    }

    private static async Task UsersAreToldWhatIsDueSoonerAsync(InProcessPlatform platform)
    {
        var sooner = await platform.Http.GetAsync<DueSoonerReport>("/api/v1/plans/P-1/due-sooner");
        Assert.NotEmpty(sooner.Items);
        Assert.Equal(
            sooner.Items[0].Due,
            (await platform.ComponentAsync(sooner.Items[0].Component)).NextInspection!.Date
        );
        Assert.DoesNotContain(sooner.Items, item => item.Due >= item.Planned);

        await using var visit = await Visit.StartAsync(platform.Http.BaseAddress!, platform.Key, "/");
        await visit.SeesAsync("now due sooner");
        await visit.CaptureAsync("overview-due-sooner");
        await visit.FollowAsync("P-1");
        await visit.SeesAsync($"{(sooner.Tasks.Count > 0 ? "done" : "read")} sooner than this plan does");
        await visit.PressAsync("Compare with today's model");
        await visit.SeesAsync("Old and new plan");
        await visit.CaptureAsync("plan-beside-todays-model");
    }
}
