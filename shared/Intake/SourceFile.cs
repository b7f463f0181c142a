using System.Text;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Intake;

/// <summary>A file as it was given. Its format is told from the content, never from the name.</summary>
internal sealed record SourceFile(string Name, ArraySegment<byte> Content)
{
    /// <summary>Text that is longer than this is worth reading row by row.</summary>
    private const int LongestHeldText = 8 << 20;

    private const int StartBytes = 1 << 16;

    /// <summary>Null where <see cref="Content"/> is all of it. Otherwise that is only its first lines.</summary>
    private Func<Stream>? OpenWhole { get; init; }

    /// <summary>Takes the place of the content, for a reader that is to see only a part of the file.</summary>
    public IReadOnlyList<Sheet>? Opened { get; init; }

    public bool IsStreamed => OpenWhole is not null;

    /// <summary>Long delimited text stays where it is. Null for any other file, which must be loaded.</summary>
    public static SourceFile? Streamed(string name, long length, Func<Stream> open)
    {
        if (length <= LongestHeldText)
        {
            return null;
        }

        IntakeLimits.Check(name, length, IntakeLimits.ProcessBytes, "bytes");
        using var stream = open();
        var start = new byte[StartBytes];
        stream.ReadExactly(start);
        var isText =
            start.AsSpan().TrimStart("\uFEFF \r\n"u8)
            is not ([(byte)'P', (byte)'K', 3, ..] or [0xD0, 0xCF, ..] or [(byte)'{' or (byte)'[', ..]);
        var lines = new ArraySegment<byte>(start, 0, Array.LastIndexOf(start, (byte)'\n') + 1);
        return isText ? new SourceFile(name, lines) { OpenWhole = open } : null;
    }

    /// <param name="mayStream">For a reader that takes its rows one by one.</param>
    public static SourceFile Load(string path, bool mayStream = false)
    {
        try
        {
            using var stream = File.OpenRead(path);
            if (
                mayStream
                && stream.CanSeek
                && Streamed(Path.GetFileName(path), stream.Length, () => File.OpenRead(path)) is { } streamed
            )
            {
                return streamed;
            }

            if (stream.CanSeek)
            {
                IntakeLimits.CheckFileSize(path, stream.Length);
            }

            using var content = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
            var buffer = new byte[1 << 16];
            for (int read; (read = stream.Read(buffer)) > 0; )
            {
                IntakeLimits.CheckFileSize(path, content.Length + read);
                content.Write(buffer, 0, read);
            }

            return new SourceFile(
                Path.GetFileName(path),
                new ArraySegment<byte>(content.GetBuffer(), 0, (int)content.Length)
            );
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new RefusedException($"There is no file {path}. Check the path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusedException(
                $"{path} cannot be opened. Check that it is a file, that you may read it, and that no other program has locked it."
            );
        }
    }

    /// <summary>A name that a client sent, made fit to store and show. It is never used as a path.</summary>
    public static string PlainName(string name) =>
        string.Concat(
            name.Split('/', '\\')[^1]
                .EnumerateRunes()
                .Where(letter => !Rune.IsControl(letter))
                .Take(TextRules.LongestName)
        )
            is { Length: > 0 } plain
            ? plain
            : "file";

    public Stream Open() =>
        OpenWhole?.Invoke() ?? new MemoryStream(Content.Array ?? [], Content.Offset, Content.Count, writable: false);

    public string Sha256()
    {
        using var content = Open();
        return Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(content));
    }
}
