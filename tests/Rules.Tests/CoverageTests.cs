using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;

namespace RbiPlatform.Rules.Tests;

public sealed class CoverageTests
{
    [Fact]
    public void Every_command_that_records_something_has_a_rule()
    {
        var commands = Discovery
            .TypesOf<object>(typeof(IQuery).Assembly)
            .Where(type =>
                type.IsDefined(typeof(NeedsRoleAttribute), inherit: false) && !type.IsAssignableTo(typeof(IQuery))
            );

        // Its handler only fetches the files, and hands them to the rule of imports.
        Assert.Equal([typeof(ImportUploads)], commands.Except(MemoryPlant.Rules.Keys));
    }
}
