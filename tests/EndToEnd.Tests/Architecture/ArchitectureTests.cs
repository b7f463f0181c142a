using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts;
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
    public void A_front_end_references_no_service_but_its_own() =>
        Assert.All(Services.Reporting.FrontEnds, frontEnd =>
            Assert.Equal(
                ["RbiPlatform.Reporting"],
                References(frontEnd).Intersect(Services.All.Select(service => service.Assembly.GetName().Name))
            )
        );

    [Fact]
    public void No_service_holds_a_page_or_a_chart() =>
        Assert.All(Services.All, service =>
            Assert.Empty(References(service.Assembly).Intersect(["Microsoft.AspNetCore.Components", "OxyPlot"]))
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
    public void Only_the_fast_reader_the_bulk_writer_and_the_archives_name_Martens_tables()
    {
        var naming = Sources("services")
            .Concat(Sources("shared"))
            .Where(file => MartenTable().IsMatch(File.ReadAllText(file)));

        Assert.Equal(
            ["ArchiveLoader.cs", "ArchiveWriter.cs", "BulkAppender.cs", "EventTable.cs"],
            naming.Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public void A_service_shows_its_internals_only_to_the_host_its_front_ends_and_tests() =>
        Assert.All(Services.All, service =>
            Assert.All(service.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>(), grant =>
                Assert.Contains(
                    grant.AssemblyName,
                    service
                        .FrontEnds.Select(frontEnd => frontEnd.GetName().Name)
                        .Concat(["rbi", "RbiPlatform.EndToEnd.Tests", "RbiPlatform.Rules.Tests", "RbiPlatform.Scale"])
                )
            )
        );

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

    [GeneratedRegex(@"\bmt_[a-z]")]
    private static partial Regex MartenTable();
}
