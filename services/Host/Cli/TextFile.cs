using RbiPlatform.Intake;

namespace RbiPlatform.Host.Cli;

internal static class TextFile
{
    /// <summary>A file that is missing or unreadable is refused, as any other input is.</summary>
    public static string Read(string path)
    {
        using var reader = new StreamReader(SourceFile.Load(path).Open());
        return reader.ReadToEnd();
    }
}
