using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Dashboard;
using RbiPlatform.Dashboard.Parts;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;
using RbiPlatform.Intake.Tests.Fields;

namespace RbiPlatform.EndToEnd.Tests.Importing;

/// <summary>The forms are filled in from the declarations, so a new field is tested without a new test.</summary>
public sealed class DeclaredFieldTests
{
    private const string Wall = "CDU-101-01";

    [Fact]
    public async Task Every_declared_field_is_stored_from_its_forms()
    {
        await using var platform = await TestPlatform.StartAsync();
        await new StudyFiles(platform.Folder, circuits: 1, components: 1).ImportAsync(platform);
        await using var visit = await Visit.StartAsync(platform, "/register");
        var asked = ReadingColumns.Details.Except([ReadingColumns.Inspector]).ToList();
        var correctable = asked.FindAll(field => field.Correction is not null);

        await visit.FillAsync("Id", "new");
        await FillAsync(visit, RegisterColumns.Editable, variant: 0);
        await visit.CaptureAsync("register-form");
        await visit.DecideAsync("Save component");
        await visit.SeesAsync("This wall has no readings.");
        var row = await platform.Http.GetAsync<ComponentDetails>("/api/v1/components/new/register");
        AssertHas(RegisterColumns.Editable, row, variant: 0);

        await visit.GoAsync($"/reading?component={Wall}");
        await visit.FillAsync("Wall, mm", "8");
        await FillAsync(visit, asked, variant: 0);
        await visit.CaptureAsync("reading-form");
        await visit.PressAsync("Save reading");
        await visit.SeesAsync("Next due");
        AssertHas(asked, await LatestAsync(platform), variant: 0);

        await visit.FollowAsync(Wall);
        await visit.PressAsync($"Correct the reading of {StudyFiles.Today:O}");
        await FillAsync(visit, correctable, variant: 1);
        await Input(visit, "Reason").FillAsync("The sheet was misread.");
        await visit.CaptureAsync("correction-form");
        await visit.DecideAsync("Correct");
        await Assertions.Expect(visit.Page.GetByLabel("Right date")).ToHaveCountAsync(0);
        AssertHas(correctable, await LatestAsync(platform), variant: 1);
        AssertHas(asked.Except(correctable), await LatestAsync(platform), variant: 0);

        var sent = Samples.Filled(asked, new Reading("held", "unknown", StudyFiles.Today, 8));
        await platform.Http.PostAsync<JsonNode>("/api/v1/readings", new[] { sent });
        await visit.GoAsync("/quarantine");
        await visit.PressAsync("Mend and release…");
        await Input(visit, "Component").FillAsync(Wall);
        await FillAsync(visit, asked, variant: 1);
        await Input(visit, "Reason").FillAsync("It was sent under another id.");
        await visit.CaptureAsync("mending-form");
        await visit.PressAsync("Release");
        await visit.SeesAsync($"The reading of {Wall} is stored.");
        AssertHas(asked, await LatestAsync(platform), variant: 1);
    }

    private static void AssertHas<TRow>(IEnumerable<Field<TRow>> fields, TRow row, int variant)
        where TRow : class => Assert.All(fields, field => Assert.Equal(Samples.Of(field, variant), field.Get(row)));

    private static async Task FillAsync(Visit visit, IEnumerable<Field> fields, int variant)
    {
        foreach (var field in fields)
        {
            var input = Input(visit, new Units().Label(field));
            await (
                Samples.Of(field, variant) switch
                {
                    bool ticked => input.SetCheckedAsync(ticked),
                    var value when field.Choices is { } choices => input.SelectOptionAsync(choices.TextOf(value)),
                    DateOnly date => input.FillAsync($"{date:O}"),
                    var value => input.FillAsync($"{value}"),
                }
            );
            await input.BlurAsync();
        }
    }

    private static ILocator Input(Visit visit, string label) =>
        visit.Page.Locator($"xpath=//main//form//label[text()[normalize-space()='{label}']]/*").Last;

    /// <summary>The reading of the wall's last fact that holds one.</summary>
    private static async Task<ReadingDetails> LatestAsync(TestPlatform platform)
    {
        var history = await platform.Http.GetAsync<JsonNode>($"/api/v1/components/{Wall}/history");
        return history["facts"]!
            .AsArray()
            .Select(entry => entry!["data"]!["reading"])
            .Last(reading => reading is not null)
            .Deserialize<Reading>(ProductJson.Stored)!;
    }
}
