using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Spine;

public sealed class PackedToolTests
{
    [Fact]
    public async Task The_installed_tool_runs_embedded_from_another_folder()
    {
        using var folder = new ScratchFolder();
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        await DotnetAsync(
            Rbi.Repository,
            "pack",
            "services/Host",
            "--no-build",
            "--configuration",
            configuration,
            "--output",
            folder["package"]
        );
        await DotnetAsync(
            folder.Path,
            "tool",
            "install",
            "RbiPlatform",
            "--source",
            folder["package"],
            "--tool-path",
            folder["tools"]
        );

        await using var platform = await TestPlatform.StartEmbeddedAsync("serve", folder["tools/rbi"]);
        await Story.TellAsync(platform);

        var second = await platform.RunAsync(
            "serve",
            "--data",
            platform.Folder["data"],
            "--urls",
            "http://127.0.0.1:0"
        );
        Assert.Equal(2, second.ExitCode);
        Assert.Contains("Another rbi is using", second.Errors, StringComparison.Ordinal);
    }

    private static async Task DotnetAsync(string folder, params string[] arguments)
    {
        // A node that outlived the command would hold its output open.
        var result = await new Rbi(
            arguments,
            new Dictionary<string, string> { ["MSBUILDDISABLENODEREUSE"] = "1" },
            "dotnet",
            folder
        ).FinishAsync();
        Assert.True(result.ExitCode == 0, result.Output + result.Errors);
    }
}
