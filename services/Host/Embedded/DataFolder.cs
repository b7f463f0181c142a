using System.Security.Cryptography;
using RbiPlatform.Contracts;

namespace RbiPlatform.Host.Embedded;

/// <summary>The folder of an embedded platform. One process holds it at a time.</summary>
internal sealed class DataFolder : IDisposable
{
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly FileStream hold;

    public DataFolder(string path)
    {
        Root = Path.GetFullPath(path);
        try
        {
            Directory.CreateDirectory(Root);
            hold = new FileStream(
                Path.Combine(Root, "rbi.lock"),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None
            );
        }
        catch (IOException) when (File.Exists(Path.Combine(Root, "rbi.lock")))
        {
            throw new RefusedException($"Another rbi is using {Root}. Stop it, or give another --data folder.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusedException(
                $"The data folder {Root} cannot be used: {error.Message} Give --data a folder that you may write to."
            );
        }
    }

    /// <summary>Root's home is closed to the user that runs PostgreSQL for it.</summary>
    public static string Default =>
        PostgresTools.User is not null
            ? "/var/lib/rbi"
            : Path.Combine(
                Environment.GetFolderPath(
                    Environment.SpecialFolder.LocalApplicationData,
                    Environment.SpecialFolderOption.DoNotVerify
                ),
                "rbi"
            );

    public string Root { get; }

    /// <summary>Belongs to the user that runs PostgreSQL, and holds the cluster, its log and its password.</summary>
    public static string Postgres(string root) => Path.Combine(root, "postgres");

    public static string Cluster(string root) => Path.Combine(Postgres(root), "cluster");

    public static string PasswordFile(string root) => Path.Combine(Postgres(root), "password");

    /// <summary>Makes the folder ready for the user that runs PostgreSQL, and returns the cluster's password.</summary>
    public string Prepare()
    {
        var postgres = Postgres(Root);
        var password = PasswordFile(Root);
        Directory.CreateDirectory(postgres);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(postgres, Private | UnixFileMode.UserExecute);
        }

        if (!File.Exists(password))
        {
            File.WriteAllText(password, RandomNumberGenerator.GetHexString(48));
        }

        if (PostgresTools.User is { } user && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Root, File.GetUnixFileMode(Root) | UnixFileMode.OtherExecute);
            PostgresTools.Execute("chown", null, "-R", user, postgres);
            if (PostgresTools.Execute("test", user, "-w", postgres).ExitCode != 0)
            {
                throw new RefusedException(
                    $"PostgreSQL does not run as root, and the user '{user}' cannot reach {Root}, because a folder above it is closed. "
                        + $"Give --data a folder such as {Default}, or run rbi as another user."
                );
            }
        }

        return File.ReadAllText(password);
    }

    public void Dispose() => hold.Dispose();
}
