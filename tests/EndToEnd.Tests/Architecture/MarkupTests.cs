using System.Text.RegularExpressions;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Architecture;

public sealed partial class MarkupTests
{
    private static readonly (string Name, string Text)[] Files =
    [
        .. Directory
            .EnumerateFiles(Path.Combine(Rbi.Repository, "services"), "*.razor", SearchOption.AllDirectories)
            .Select(file => (Path.GetFileNameWithoutExtension(file), File.ReadAllText(file))),
    ];

    [Fact]
    public void No_line_is_over_120_characters()
    {
        Assert.NotEmpty(Files);
        Assert.Empty(
            from file in Files
            from line in file.Text.Split('\n').Index()
            where line.Item.Length > 120
            select $"{file.Name}.razor, line {line.Index + 1}"
        );
    }

    [Fact]
    public void Only_matrices_and_named_figures_have_a_table_of_their_own() =>
        Assert.Equal(
            ["calendar", "figures", "matrix"],
            Files.SelectMany(file => Table().Matches(file.Text), (_, table) => table.Groups[1].Value).Distinct().Order()
        );

    [Fact]
    public void Only_pages_that_send_no_command_name_a_role()
    {
        var sending = Files.Where(file => file.Text.Contains("CommandBus", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(sending);
        Assert.Empty(sending.Where(file => NamedRole().IsMatch(file.Text)).Select(file => file.Name));
        Assert.Empty(Files.Where(file => FormForAnyone().IsMatch(file.Text)).Select(file => file.Name));
    }

    [GeneratedRegex("""<table(?: class="(\w+)")?""")]
    private static partial Regex Table();

    [GeneratedRegex(@"Roles\.(Inspector|Engineer|Admin)")]
    private static partial Regex NamedRole();

    [GeneratedRegex("<ActionForm (?!(@key=\\S+ )?(Command|Role)=)")]
    private static partial Regex FormForAnyone();
}
