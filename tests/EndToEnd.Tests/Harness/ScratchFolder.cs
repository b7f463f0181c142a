namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>A temporary folder that other users can pass through, as PostgreSQL must when the tests run as root.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } =
        Directory
            .CreateDirectory(System.IO.Path.Combine(System.IO.Path.GetTempPath(), $"rbi-test-{Guid.NewGuid():N}"))
            .FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    /// <summary>Returns the file's path.</summary>
    public string Write(string name, string content)
    {
        File.WriteAllText(this[name], content);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
