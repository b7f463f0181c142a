using System.Net;
using System.Text.Json;
using Deque.AxeCore.Playwright;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Validation;

public sealed class ValidationTests
{
    [Fact]
    public async Task The_command_the_API_and_the_page_give_the_same_backtest()
    {
        using var folder = new ScratchFolder();
        var files = new StudyFiles(folder);
        await using var platform = await TestPlatform.StartAsync();
        await files.ImportAsync(platform);
        var offline = (await Rbi.RunAsync(["backtest", .. files.Arguments, "--format", "json"])).Json<Backtest>();

        Assert.Equal(
            ["gamma", "dlm", "long-term-rate", "short-term-rate", "robust"],
            offline.Methods.Select(method => method.Id)
        );
        Assert.All(offline.Methods, method => Assert.Equal(2 * 12 * 5, method.Forecasts));
        Assert.Equal(
            JsonSerializer.Serialize(offline),
            JsonSerializer.Serialize(await platform.Http.GetAsync<Backtest>("/api/v1/backtest?readings=true"))
        );
        Assert.Equal(
            "VDU-101",
            Assert.Single((await platform.Http.GetAsync<Backtest>("/api/v1/backtest?circuit=VDU-101")).Circuits).Id
        );
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await platform.Http.TryAsync(HttpMethod.Get, "/api/v1/backtest?circuit=nowhere")).StatusCode
        );

        await using var visit = await Visit.StartAsync(platform, "/backtest");
        await visit.PressAsync("Run backtest");
        await visit.SeesAsync("Scores for the whole plant");
        await visit.SeesAsync(offline.Circuits[0].Reason);
        Assert.Empty((await visit.Page.RunAxe()).Violations.Select(violation => violation.Id));
    }

    [Fact]
    public async Task The_trial_sweeps_three_policies_with_and_without_the_class_maximum()
    {
        var trial = (
            await Rbi.RunAsync(
                "simulate",
                "--plant",
                "slow",
                "--circuits",
                "5",
                "--reading-cost",
                "1",
                "--replacement-cost",
                "0",
                "--year-below-minimum-cost",
                "0",
                "--format",
                "json"
            )
        ).Json<PolicyTrial>();

        Assert.Equal([true, false], trial.Plants.Select(plant => plant.ClassMaximum));
        Assert.Equal(
            ["fixed", "half-life", "risk-limit"],
            trial.Plants[0].Policies.Select(outcome => outcome.Policy).Distinct()
        );
        Assert.All(trial.Plants[0].Policies, outcome => Assert.Equal(outcome.Readings, outcome.Cost));
        Assert.True(trial.Plants[1].ReadingsRatioToCode.High < 1);
    }

    [Fact]
    public async Task An_untidy_plant_is_planned_by_each_model_version_and_by_the_half_life_rule()
    {
        var trial = (
            await Rbi.RunAsync(
                "simulate",
                "--blemishes",
                "rechecks,wrong-readings",
                "pig-runs",
                "--circuits",
                "20",
                "--format",
                "json"
            )
        ).Json<BlemishTrial>();

        Assert.Equal(["rechecks", "wrong-readings", "pig-runs"], trial.Blemishes);
        Assert.Equal(["ours", "model-version-1", "model-version-2", "half-life"], trial.Plans.Select(plan => plan.Id));
    }

    [Theory]
    [InlineData("wrong-readings", "--blemishes", "typos")]
    [InlineData("process-change", "--plant", "rusty")]
    [InlineData("circuits", "--circuits", "1")]
    public async Task A_trial_that_cannot_run_is_refused_with_the_remedy(string named, params string[] arguments)
    {
        var result = await Rbi.RunAsync(["simulate", .. arguments]);
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(named, result.Errors, StringComparison.Ordinal);
    }
}
