using System.Text.Json;
using Microsoft.Playwright;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Reporting.Uncertainty;

namespace RbiPlatform.EndToEnd.Tests.Uncertainty;

public class FactorTests
{
    [Fact]
    public async Task The_command_grades_table_A_and_computes_what_is_written_as_settings()
    {
        var graded = (
            await Rbi.RunAsync(
                "factors",
                "samples/dryer/readings.csv",
                "--register",
                "samples/dryer/register.csv",
                "--settings",
                "samples/dryer/settings.json",
                "--factors",
                "samples/uncertainty-factors/factors.json",
                "--as-of",
                "1987-01-01",
                "--format",
                "json"
            )
        )
            .Json<FactorList>()
            .Factors.ToDictionary(factor => factor.Id);

        Assert.Equal(
            [FactorImportance.High, FactorImportance.MediumHigh, FactorImportance.MediumHigh],
            [graded["no-mic"].Importance, graded["dry-gas"].Importance, graded["no-fatigue"].Importance]
        );
        Assert.True(graded["steady-process"].Shift is { Days: < 0 });
    }

    [Fact]
    public async Task The_issued_plan_carries_the_important_factors_and_the_review()
    {
        var plan = await (await Shared.DemoAsync()).Http.GetAsync<Plan>("/api/v1/plans/P-1");

        Assert.Contains(plan.Factors, factor => factor is { Id: "no-mic", Importance: FactorImportance.High });
        Assert.DoesNotContain(plan.Factors, factor => factor.Id == "steady-operation");
        Assert.True(plan is { State: PlanState.Issued, Review.Length: > 0 });
    }

    [Fact]
    public async Task A_factor_is_graded_again_when_its_circuit_changes()
    {
        await using var platform = await TestPlatform.StartAsync();
        var http = platform.Http;
        var year = DateTime.Now.Year;
        var pipe = new
        {
            circuit = "wet gas",
            installed = $"{year - 1}-01-01",
            nominalMm = 20,
            minimumMm = 2,
            rateEstimateMmPerYear = 0.01,
        };
        var factor = new UncertaintyFactor("permit", "wet gas", "The permit allows four years", Degree.High)
        {
            SettingsIfWrong = JsonElement.Parse("""{"inspection": {"maximumIntervalYears": 2}}"""),
        };
        async Task<IReadOnlyList<FactorAssessment>> GradedAsync() =>
            (await http.GetAsync<FactorList>("/api/v1/uncertainty-factors")).Factors;

        Assert.Contains(
            "no component belongs",
            await (await http.TryAsync(HttpMethod.Put, "/api/v1/uncertainty-factors/permit", factor)).TextAsync()
        );
        await http.PutAsync<Receipt>("/api/v1/components/pipe", pipe);
        await http.PutAsync<Receipt>(
            "/api/v1/settings?reason=Permit",
            new { inspection = new { maximumIntervalYears = 4 } }
        );
        await http.PutAsync<Receipt>("/api/v1/uncertainty-factors/permit", factor);
        Assert.True(await GradedAsync() is [{ Shift.Days: -731, Importance: FactorImportance.High }]);

        await http.PutAsync<Receipt>(
            "/api/v1/settings?reason=New%20permit",
            new { inspection = new { maximumIntervalYears = 2 } }
        );
        Assert.True(await GradedAsync() is [{ Shift.Days: 0, Importance: FactorImportance.Medium }]);

        Assert.True(
            (
                await http.TryAsync(HttpMethod.Delete, "/api/v1/uncertainty-factors/permit?reason=Settled")
            ).IsSuccessStatusCode
        );
        Assert.Empty(await GradedAsync());
    }

    [Fact]
    public async Task An_engineer_adds_a_factor_sees_its_computed_sensitivity_and_closes_it()
    {
        await using var visit = await Visit.StartAsync(
            await Shared.DemoAsync(),
            "/uncertainty-factors?circuit=ALK-102"
        );
        var row = visit.Page.GetByRole(AriaRole.Row, new() { Name = "The inhibitor keeps working" });
        await visit.FillAsync("What is assumed", "The inhibitor keeps working");
        await visit.FillAsync("Drift of the rate", "5");
        await visit.PressAsync("Add factor");
        await visit.SeesAsync("must lie between");

        await visit.FillAsync("Drift of the rate", "0.5");
        await visit.PressAsync("Add factor");
        await Assertions.Expect(row).ToContainTextAsync("days earlier");

        await visit.PressAsync("Revise: The inhibitor keeps working");
        await visit.FillAsync("Why the plan no longer rests on it", "Dosing is now monitored");
        await visit.PressAsync("Close factor");
        await Assertions.Expect(row).ToHaveCountAsync(0);
    }
}
