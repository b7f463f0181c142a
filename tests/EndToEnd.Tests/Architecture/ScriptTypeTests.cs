using System.Reflection;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Architecture;

/// <summary>The browser's scripts have no build step. TypeScript checks their JSDoc types here, on Playwright's Node.</summary>
public sealed class ScriptTypeTests
{
    [Theory]
    [InlineData("page")]
    [InlineData("worker")]
    public async Task The_scripts_pass_a_strict_type_check(string scripts)
    {
        var package = typeof(ScriptTypeTests)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(data => data.Key == "TypeScript");
        var node = Directory
            .EnumerateFiles(
                Path.Combine(AppContext.BaseDirectory, ".playwright/node"),
                "node",
                SearchOption.AllDirectories
            )
            .First();
        string[] arguments =
        [
            Path.Combine(package.Value!, "tools/tsc/tsc.js"),
            "--project",
            $"tests/EndToEnd.Tests/Architecture/Scripts/{scripts}.tsconfig.json",
        ];

        var check = await new Rbi(arguments, program: node).FinishAsync();

        Assert.True(check.ExitCode == 0, check.Output + check.Errors);
    }
}
