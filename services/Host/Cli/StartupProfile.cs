using System.Runtime;

namespace RbiPlatform.Host.Cli;

/// <summary>
/// A short command spends most of its time compiling generic code, which cannot be precompiled. The runtime can
/// note what it compiled, and next time compile that on another core before it is needed.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private readonly string kept;
    private readonly string own;

    private StartupProfile(string folder, string command)
    {
        // The runtime reads and writes one file. Each run has a copy of its own, so that two cannot tear it.
        kept = Path.Combine(folder, $"{command}.profile");
        own = $"{kept}.{Environment.ProcessId}";
        Directory.CreateDirectory(folder);
        if (File.Exists(kept))
        {
            File.Copy(kept, own, overwrite: true);
        }

        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(own));
    }

    /// <summary>Null where the user has no cache folder that can be written. The command is then only slower.</summary>
    public static StartupProfile? Start(string command)
    {
        var cache = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } given
            ? given
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");
        try
        {
            return Path.IsPathRooted(cache) ? new StartupProfile(Path.Combine(cache, "rbi", "startup"), command) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        try
        {
            File.Move(own, kept, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With one core the runtime writes no profile.
        }
    }
}
