using System.Reflection;
using System.Text.RegularExpressions;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.Host.Serving;

namespace RbiPlatform.EndToEnd.Tests.Architecture;

public sealed partial class ArchitectureTests
{
    [Fact]
    public void No_service_references_another() =>
        Assert.All(Services.All, service =>
            Assert.Empty(
                References(service.Assembly).Intersect(Services.All.Select(other => other.Assembly.GetName().Name))
            )
        );

    [Fact]
    public void The_mathematics_and_the_pipeline_need_no_framework()
    {
        Assert.Equal(
            ["MathNet.Numerics"],
            References(typeof(Models.ModelRefusedException).Assembly)
                .Where(name => !name.StartsWith("System", StringComparison.Ordinal))
        );
        Assert.Equal(
            ["MathNet.Numerics", "RbiPlatform.Contracts", "RbiPlatform.Models"],
            References(typeof(Assessment.Pipeline).Assembly)
                .Where(name => !name.StartsWith("System", StringComparison.Ordinal))
                .Order()
        );
    }

    [Theory]
    [InlineData("shared/Models")]
    [InlineData("shared/Assessment")]
    public void Pure_code_reads_no_clock_no_file_and_no_unseeded_chance(string folder) =>
        Assert.Empty(
            Sources(folder)
                .SelectMany(file => Impure().Matches(File.ReadAllText(file)), (file, match) => $"{file}: {match}")
        );

    [Fact]
    public void Each_service_writes_only_its_own_schema()
    {
        var writes = Services
            .All.SelectMany(service =>
                Sources($"services/{service.Assembly.GetName().Name!.Split('.')[1]}")
                    .SelectMany(
                        file => Writes().Matches(File.ReadAllText(file)),
                        (file, match) => (service.Schema, Written: match.Groups[1].Value, file)
                    )
            )
            .ToList();
        Assert.NotEmpty(writes);
        Assert.All(writes, write =>
            Assert.True(write.Schema == write.Written, $"{write.file} writes to {write.Written}.")
        );
    }

    private static IEnumerable<string> References(Assembly assembly) =>
        assembly.GetReferencedAssemblies().Select(name => name.Name!);

    private static IEnumerable<string> Sources(string folder) =>
        Directory
            .EnumerateFiles(Path.Combine(Rbi.Repository, folder), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Contains("/obj/", StringComparison.Ordinal));

    [GeneratedRegex(
        @"DateTime(Offset)?\.(Utc)?(Now|Today)|TimeProvider|\b(File|Directory|Console)\.[A-Z]|Random\.Shared|new Random\(\)|Guid\.NewGuid"
    )]
    private static partial Regex Impure();

    [GeneratedRegex(@"(?:insert into|update|delete from|truncate|create table if not exists) (\w+)\.\w+")]
    private static partial Regex Writes();
}
