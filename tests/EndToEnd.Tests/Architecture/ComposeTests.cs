using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Architecture;

public sealed class ComposeTests
{
    /// <summary>Parallel builds that export one tag can fail. A build in the shared block would be all five's.</summary>
    [Fact]
    public void Only_one_service_builds_the_image()
    {
        var lines = File.ReadAllLines(Path.Combine(Rbi.Repository, "docker-compose.yml"));

        var build = Assert.Single(lines.Index(), line =>
            line.Item.TrimStart().StartsWith("build:", StringComparison.Ordinal)
        );

        Assert.True(build.Index > lines.Index().Single(line => line.Item == "services:").Index);
    }
}
