using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Host.Plans;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.EndToEnd.Tests.ControlRoom;

public sealed class EvidenceTests
{
    [Fact]
    public async Task Evidence_verifies_offline_and_shows_every_kind_of_alteration()
    {
        var demo = await Shared.DemoAsync();
        var path = await ExportAsync(demo, "evidence.jsonl");
        var fingerprint = (await demo.Http.GetAsync<JsonElement>("/api/v1/plans/P-1/evidence/fingerprint"))
            .GetProperty("sha256")
            .GetString()!;
        Assert.True(
            (await Rbi.RunAsync("verify", path, "--fingerprint", fingerprint, "--format", "json"))
                .Json<Verification>()
                .Verified
        );

        var key = (await demo.Http.GetAsync<SigningKeyInfo>("/api/v1/signing-key")).Id;
        Assert.Equal(
            key,
            (await Rbi.RunAsync("verify", path, "--key", key, "--format", "json")).Json<Verification>().SignedBy
        );

        var text = await File.ReadAllTextAsync(path, TestContext.Current.CancellationToken);
        var renamed = text.Replace("Approved as part of the demo.", "Approved by everyone.", StringComparison.Ordinal);
        await AssertFailsAsync(demo, renamed, "HAS BEEN ALTERED");
        await AssertFailsAsync(demo, Resealed(renamed), "HAS BEEN ALTERED", "--fingerprint", fingerprint);
        await AssertFailsAsync(demo, Resealed(renamed), "NO VALID SIGNATURE");
        await AssertFailsAsync(demo, text, "ANOTHER KEY", "--key", "0123");
        await AssertFailsAsync(
            demo,
            Resealed(text.Replace("\"thicknessMm\":14.2", "\"thicknessMm\":14.3", StringComparison.Ordinal)),
            "do NOT give its plan"
        );
    }

    [Fact]
    public async Task A_what_if_gives_the_same_on_the_server_and_from_the_evidence()
    {
        var demo = await Shared.DemoAsync();
        var settings = demo.Folder.Write(
            "faster.json",
            """{"circuits": {"SWS-101": {"gamma": {"cov": 2, "rateDrift": 0.3}}}}"""
        );
        var live = await demo.AskAsync<WhatIfReport>("replay", "P-1", "--settings", settings);
        var offline = (
            await Rbi.RunAsync(
                "replay",
                await ExportAsync(demo, "what-if.jsonl"),
                "--settings",
                settings,
                "--format",
                "json"
            )
        ).Json<WhatIfReport>();

        Assert.Equal(24, live.Compared);
        Assert.True(live.Earlier > 0);
        Assert.Empty(new Comparison().Add("report", live, offline).Result("", "").Examples);
        Assert.Contains(
            "'no such reading'",
            (
                await demo.RunAsync(
                    "replay",
                    "P-1",
                    "--without",
                    "no such reading",
                    "--server",
                    $"{demo.Http.BaseAddress}"
                )
            ).Errors,
            StringComparison.Ordinal
        );
    }

    private static async Task<string> ExportAsync(TestPlatform demo, string name)
    {
        var export = await demo.RunAsync(
            "plan",
            "show",
            "P-1",
            "--format",
            "evidence",
            "--output",
            demo.Folder[name],
            "--server",
            $"{demo.Http.BaseAddress}"
        );
        Assert.True(export.ExitCode == 0, export.Errors);
        return demo.Folder[name];
    }

    private static string Resealed(string text)
    {
        var body = text[..(text.TrimEnd('\n').LastIndexOf('\n') + 1)];
        return $"{body}{{\"sha256\":\"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(body)))}\"}}\n";
    }

    private static async Task AssertFailsAsync(
        TestPlatform demo,
        string content,
        string verdict,
        params string[] options
    )
    {
        var result = await Rbi.RunAsync(["verify", demo.Folder.Write("altered.jsonl", content), .. options]);
        Assert.Equal(1, result.ExitCode);
        Assert.Contains(verdict, result.Output, StringComparison.Ordinal);
    }
}
