using System.CommandLine;
using System.Text;
using System.Text.Json;
using RbiPlatform.Contracts;

namespace RbiPlatform.Host.Cli;

/// <summary><c>--format</c> and <c>--output</c>, for a command that prints a <typeparamref name="T"/>.</summary>
/// <param name="table">Writes the result for people.</param>
/// <param name="others">Formats besides table and json.</param>
internal sealed class OutputOptions<T>(
    Action<Terminal, T> table,
    params (string Format, Action<Stream, T> Write)[] others
)
{
    private const int UnboundedWidth = 400;

    private static readonly JsonSerializerOptions Json = new(ProductJson.Results)
    {
        WriteIndented = true,
        DefaultBufferSize = 1 << 16,
    };

    private Option<string> format = new("--format")
    {
        Description = "By default a table, or what the --output file's ending says.",
    };
    private Option<string> output = new("--output")
    {
        Description = "Write the result to this file.",
        HelpName = "FILE",
    };

    /// <summary>Further formats that need more than the result, and so are written by the caller of <see cref="Write"/>.</summary>
    public string[] Files { get; init; } = [];

    /// <summary>Writes a result as JSON in its own way, or returns false to leave it to the usual one.</summary>
    public Func<Stream, T, bool> TryWriteJson { get; init; } = (_, _) => false;

    private string[] Formats => ["table", "json", .. others.Select(other => other.Format), .. Files];

    public void AddTo(Command command)
    {
        command.Add(format.AcceptOnlyFromAmong(Formats));
        command.Add(output);
    }

    /// <summary>The same options, for a command whose result may be of another type.</summary>
    public OutputOptions<TOther> For<TOther>(
        Action<Terminal, TOther> otherTable,
        params (string Format, Action<Stream, TOther> Write)[] otherFormats
    ) => new(otherTable, otherFormats) { format = format, output = output };

    public string Chosen(ParseResult parsed) =>
        parsed.GetValue(format)
        ?? Formats.FirstOrDefault(name =>
            parsed.GetValue(output)?.EndsWith($".{name}", StringComparison.OrdinalIgnoreCase) == true
        )
        ?? "table";

    public void Write(ParseResult parsed, T result, Action<string, Stream>? writeFile = null)
    {
        var path = parsed.GetValue(output);
        var chosen = Chosen(parsed);
        var onScreen = path is null && !Console.IsOutputRedirected;
        if (chosen is "xlsx" or "scope" && onScreen)
        {
            throw new RefusedException("A workbook cannot be shown in a terminal. Name a file with --output.");
        }

        using var stream = path is null ? Console.OpenStandardOutput() : Create(path);
        if (chosen == "json")
        {
            if (!TryWriteJson(stream, result))
            {
                JsonSerializer.Serialize(stream, result, Json);
            }

            stream.Write("\n"u8);
        }
        else if (chosen == "table")
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false));
            table(
                new Terminal(writer, onScreen && Console.WindowWidth > 40 ? Console.WindowWidth : UnboundedWidth),
                result
            );
        }
        else if (Files.Contains(chosen))
        {
            writeFile!(chosen, stream);
        }
        else
        {
            var write = Array.Find(others, other => other.Format == chosen).Write
                ?? throw new RefusedException($"This result cannot be written as {chosen}. Give table or json.");
            write(stream, result);
        }
    }

    private static FileStream Create(string path)
    {
        try
        {
            return File.Create(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusedException(
                $"'{path}' cannot be written: {error.Message} Give --output a file in a folder that you may write to."
            );
        }
    }
}
