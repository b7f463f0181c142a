using System.Text;

namespace RbiPlatform.Intake.Files;

/// <summary>Tells a file's format from its content, and opens it.</summary>
internal static class Sheets
{
    static Sheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static IReadOnlyList<Sheet> Open(SourceFile file, string? encodingName, FindingLog log)
    {
        if (file.Opened is { } opened)
        {
            return opened;
        }

        IntakeLimits.CheckFileSize(file.Name, file.Content.Count);
        if (file.Content.AsSpan() is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            return Workbook.Read(file, log);
        }

        var encoding = TextEncoding.Detect(file.Content, encodingName, log);
        using var reader = new StreamReader(file.Open(), encoding);
        var buffer = new char[1024];
        var start = buffer.AsSpan(0, reader.ReadBlock(buffer)).TrimStart();
        return start switch
        {
            [] when reader.EndOfStream => throw new UnreadableFileException(
                "The file is empty.",
                "Check that it was saved."
            ),
            _ when JsonTables.Begins(start) => JsonTables.Read(file, encoding),
            ['<', ..] or ['%', 'P', 'D', 'F', ..] => throw NotATable(),
            _ when start.Count('\0') > 2 => throw NotATable(),
            _ => [DelimitedText.Read(file, encoding)],
        };
    }

    private static UnreadableFileException NotATable() =>
        new UnreadableFileException(
            "The content is not CSV, TSV, xlsx, xls or JSON.",
            "Open it in a spreadsheet program and save it as xlsx or CSV."
        );
}
