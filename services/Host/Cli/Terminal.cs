using Spectre.Console;

namespace RbiPlatform.Host.Cli;

/// <summary>Writes for people. Users' text stays text: it is never read as markup, and cannot carry escape codes.</summary>
internal sealed class Terminal(TextWriter writer, int width)
{
    private readonly IAnsiConsole console = Create(writer, width);

    public static void Warn(string message) => Console.Error.WriteLine(Plain(message, keepLines: true));

    public static string Plain(string text, bool keepLines = false) =>
        text.Any(char.IsControl)
            ? string.Concat(text.Select(c => char.IsControl(c) && !(keepLines && c == '\n') ? ' ' : c))
            : text;

    public void Line(string text = "") => writer.WriteLine(Plain(text, keepLines: true));

    /// <param name="headers">One that starts with '&gt;' is aligned right, for numbers.</param>
    public void Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var header in headers)
        {
            table.AddColumn(
                new TableColumn(new Text(Plain(header.TrimStart('>'))))
                {
                    Alignment = header.StartsWith('>') ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Plain(cell))));
        }

        console.Write(table);
    }

    private static IAnsiConsole Create(TextWriter writer, int width)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = width;
        return console;
    }
}
