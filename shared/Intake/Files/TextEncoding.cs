using System.Text;
using System.Text.Unicode;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Files;

internal static class TextEncoding
{
    /// <summary>Unicode shows itself. Anything else is in the named code page, or else in Windows-1252, with a warning.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> content, string? name, FindingLog log)
    {
        var named = name is null ? null : Named(name);
        if (ByMark(content) is { } marked)
        {
            return marked;
        }

        if (UnmarkedUtf16(content[..Math.Min(content.Length, 1024)]) is { } wide)
        {
            return wide;
        }

        if (Utf8.IsValid(content))
        {
            return Encoding.UTF8;
        }

        if (named is null)
        {
            log.Warn(
                null,
                "The text is not Unicode, and was read as Windows-1252.",
                "If letters look wrong, name the code page with --encoding."
            );
        }

        return named ?? Encoding.GetEncoding(1252);
    }

    private static Encoding? ByMark(ReadOnlySpan<byte> content) =>
        content switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] when !Utf8.IsValid(content) => throw new UnreadableFileException(
                "The file is marked as UTF-8, but holds bytes in another encoding.",
                "Save it again as UTF-8."
            ),
            _ => null,
        };

    // Digits and separators make every other byte zero.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        Span<int> zeros = [0, 0];
        for (var i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        if (zeros[1] > start.Length / 4)
        {
            return Encoding.Unicode;
        }

        if (zeros[0] > start.Length / 4)
        {
            return Encoding.BigEndianUnicode;
        }

        return null;
    }

    private static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name, out var page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new UnreadableFileException(
                $"{Problem.Quote(name)} is not a known encoding.",
                "Give --encoding a name such as windows-1251 or shift_jis."
            );
        }
    }
}
