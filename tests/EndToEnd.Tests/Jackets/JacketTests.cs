using System.Net;
using System.Text;
using System.Text.Json;
using Microsoft.Playwright;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Jackets;

namespace RbiPlatform.EndToEnd.Tests.Jackets;

public class JacketTests
{
    private const string Members = "samples/jacket/members.csv";
    private const string DeepLeg = "201-301";

    private static readonly DateOnly Today = DateOnly.FromDateTime(DateTime.Now);

    [Fact]
    public async Task The_command_gives_the_papers_case_2()
    {
        var plan = (
            await Rbi.RunAsync("jacket", Members, "--settings", "samples/jacket/case-2.json", "--format", "json")
        ).Json<JacketPlan>();

        Assert.Equal(
            ["101-201: 2011 2019", "114-213: 2008 2013 2017 2021", "114-115: 2015"],
            plan.Members.Where(member => member.Visits.Count > 0)
                .Select(member => $"{member.Id}: {string.Join(' ', member.Inspections)}")
        );
    }

    [Fact]
    public async Task A_recorded_hurricane_brings_the_legs_forward_until_they_are_inspected()
    {
        var platform = await Shared.DemoAsync();
        var http = platform.Http;
        var path = $"/api/v1/jackets/{Uri.EscapeDataString("A/1 \"north\"")}";
        JacketMember[] members =
        [
            .. MembersFile
                .Read(SourceFile.Load(Path.Combine(Rbi.Repository, Members)))
                .Members.Select(member =>
                    member with
                    {
                        LastInspection = Today.Year - 1,
                        LastCoating = Today.Year - 1,
                    }
                ),
        ];
        var jacket = new JacketDescription(new(Today.Year - 25, 2.3) { MemberLimit = 6.15e-7 }, members);
        var storm = new JacketRecords { Hurricanes = [new("storm", Today.AddDays(-1), 0.7)] };
        async Task<string[]> DueAsync() =>
            [
                .. (await http.GetAsync<JacketPlan>($"{path}/plan"))
                    .Members.Where(member => member.Inspections.Contains(Today.Year))
                    .Select(member => member.Id),
            ];

        await http.PutAsync<Receipt>(path, jacket);
        Assert.Empty(await DueAsync());

        await http.PostAsync<Receipt>($"{path}/records", storm);
        await http.PostAsync<Receipt>($"{path}/records", storm);
        Assert.Equal(["101-201", DeepLeg], await DueAsync());
        Assert.Equal(2, (await http.GetAsync<JsonElement>($"{path}/history")).GetProperty("facts").GetArrayLength());
        Assert.Equal(
            JsonSerializer.Serialize(
                JacketPlanner.Plan(new JacketHistory("", jacket.Settings, members, storm), Today).Members
            ),
            JsonSerializer.Serialize((await http.GetAsync<JacketPlan>($"{path}/plan")).Members)
        );

        await http.PostAsync<Receipt>(
            $"{path}/records",
            new JacketRecords { Inspections = [new("dive", Today, [DeepLeg])] }
        );
        Assert.Equal(["101-201"], await DueAsync());

        Assert.True(
            (
                await http.TryAsync(HttpMethod.Delete, $"{path}/records/storm?reason=Another%20platform")
            ).IsSuccessStatusCode
        );
        Assert.Empty(await DueAsync());
    }

    [Theory]
    [InlineData("""{"hurricanes": [{"id": "h", "date": "2020-01-01"}]}""", "needs 'factor'")]
    [InlineData("""{"findings": null}""", "'findings' has a value")]
    [InlineData("""{"findings": [{"id": "f", "date": "2020-01-01", "member": "X", "damage": 1}]}""", "names member X")]
    public async Task A_bad_record_is_refused_with_its_cause(string body, string cause)
    {
        var response = await (await Shared.DemoAsync()).Http.TryAsync(
            HttpMethod.Post,
            "/api/v1/jackets/Platform B (simulated)/records",
            JsonElement.Parse(body)
        );

        Assert.Equal(HttpStatusCode.UnprocessableEntity, response.StatusCode);
        Assert.Contains(cause, JsonElement.Parse(await response.TextAsync()).GetProperty("detail").GetString());
    }

    [Fact]
    public async Task A_plan_can_be_seen_as_it_was_known_before_a_finding()
    {
        var http = (await Shared.DemoAsync()).Http;
        async Task<int> RepairsAsync(string query) =>
            (await http.GetAsync<JacketPlan>($"/api/v1/jackets/Platform B (simulated)/plan{query}")).Members.Count(
                member => member.Visits.Any(visit => visit.Repair)
            );

        Assert.Equal((1, 0), (await RepairsAsync(""), await RepairsAsync($"?knownOn={Today.AddDays(-30):yyyy-MM-dd}")));
    }

    [Fact]
    public async Task Jackets_campaigns_and_factors_replay_without_a_difference()
    {
        var http = (await Shared.DemoAsync()).Http;
        foreach (var list in (string[])["jackets", "hot-spot-campaigns", "uncertainty-factors"])
        {
            await http.GetAsync<JsonElement>($"/api/v1/{list}");
        }

        var replayed = (await http.GetAsync<ReplayReport>("/api/v1/replay")).Details;

        Assert.All(["jacket/Platform B (simulated)", "hot-spots/Dead legs (simulated)", "factors"], id =>
            Assert.True(replayed.Single(result => result.Id == id) is { Items: > 0, Differences: 0 })
        );
    }

    [Fact]
    public async Task An_engineer_adds_a_jacket_records_a_hurricane_and_sees_the_plan_change()
    {
        await using var visit = await Visit.StartAsync(await Shared.DemoAsync(), "/jackets");
        var forHurricane = visit.Page.GetByRole(AriaRole.Img, new() { Name = "mainly from a hurricane" });
        await visit.FillAsync("Name", "<b>South</b>");
        await visit.FillAsync("Year installed", "1978");
        await visit.FillAsync("Reserve strength ratio", "2.3");
        var upload = visit.Page.GetByLabel("Members file");
        await Eventually.TrueAsync("Blazor listens to the file input", () =>
            upload.EvaluateAsync<bool>("input => '_blazorInputFileNextFileId' in input")
        );
        await upload.SetInputFilesAsync(Path.Combine(Rbi.Repository, Members));
        await visit.PressAsync("Add jacket");
        await visit.SeesAsync("Members against years");
        await Assertions.Expect(visit.Page.Locator("h1")).ToHaveTextAsync("<b>South</b>");
        await Assertions.Expect(forHurricane).ToHaveCountAsync(0);

        await visit.Page.GetByLabel("What happened").SelectOptionAsync("Hurricane");
        await visit.FillAsync("Load over design load", "0.7");
        await visit.PressAsync("Record");
        await Assertions
            .Expect(visit.Page.GetByRole(AriaRole.Row, new() { Name = DeepLeg }).Locator(forHurricane))
            .ToHaveCountAsync(1);

        await visit.Page.GetByLabel("What happened").SelectOptionAsync("Finding");
        await visit.Page.GetByRole(AriaRole.Combobox, new() { Name = "Member" }).SelectOptionAsync("212-213");
        await visit.Page.GetByLabel("Function lost").SelectOptionAsync("50");
        await visit.PressAsync("Record");
        await visit.PressAsync("212-213");
        await visit.SeesAsync($"Repair in {Today.Year}");

        await visit.Page.GetByLabel("What happened").SelectOptionAsync("Repair");
        await visit.Page.GetByRole(AriaRole.Checkbox, new() { Name = "212-213" }).CheckAsync();
        await visit.PressAsync("Record");
        await Assertions.Expect(visit.Page.GetByText($"Repair in {Today.Year}")).ToHaveCountAsync(0);
        await visit.SeesAsync("Both criteria are still met");

        var download = await visit.Page.RunAndWaitForDownloadAsync(() => visit.FollowAsync("Work list (CSV)"));
        Assert.Contains(
            $"{Today.Year},{DeepLeg},inspect,global,hurricane",
            await File.ReadAllTextAsync(await download.PathAsync(), TestContext.Current.CancellationToken)
        );

        await ReturnListWithOwnColumnsAsync(visit);
    }

    private static async Task ReturnListWithOwnColumnsAsync(Visit visit)
    {
        var list = $"member,date,Bow,Diver\n212-213,{Today.AddDays(-1):O},,B\n{DeepLeg},{Today.AddDays(-1):O},75,B\n";
        await visit.Text("Take back a filled work list").ClickAsync();
        await visit
            .Page.GetByLabel("Filled work list")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "dive.csv",
                    MimeType = "text/csv",
                    Buffer = Encoding.UTF8.GetBytes(list),
                }
            );
        await visit.PressAsync("Record the list");
        await visit.SeesAsync("'Bow' is not understood");
        await visit.CaptureAsync("work-list-mapping");

        await visit.Page.GetByLabel("Meaning of Bow").SelectOptionAsync("damage_percent");
        await visit.PressAsync("Record the list");
        await visit.SeesAsync("the column 'Diver' is not used");
        await visit.Page.GetByLabel("Go on without what is not read").CheckAsync();
        await visit.CaptureAsync("work-list-warning");
        await visit.PressAsync("Record the list");
        await visit.SeesAsync("2 inspections and 1 finding are on record.");
    }
}
