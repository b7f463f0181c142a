using System.Text;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake;

/// <summary>A file as it was given. Its format is told from the content, never from the name.</summary>
internal sealed record SourceFile(string Name, ArraySegment<byte> Content)
{
    public static SourceFile Load(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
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

    public MemoryStream Open() => new(Content.Array ?? [], Content.Offset, Content.Count, writable: false);
}
