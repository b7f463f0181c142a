using System.Diagnostics;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Embedded;

/// <summary>Runs the machine's PostgreSQL programs. They refuse root, so root runs them as an unprivileged user.</summary>
internal sealed class PostgresTools(string folder, int major)
{
    public const int OldestMajor = 15;

    private static readonly string Suffix = OperatingSystem.IsWindows() ? ".exe" : "";

    private static readonly string[] Installations =
    [
        "/usr/lib/postgresql",
        "/usr",
        "/opt/homebrew/opt",
        "/usr/local/opt",
        @"C:\Program Files\PostgreSQL",
    ];

    public int Major => major;

    /// <summary>Null unless this process is root.</summary>
    public static string? User { get; } = FindUnprivilegedUser();

    /// <param name="wanted">The major version that made an existing cluster, which no other can open. Null for the newest.</param>
    public static PostgresTools Find(int? wanted)
    {
        IEnumerable<string> folders = Environment.GetEnvironmentVariable("RBI_POSTGRES_BIN") is { Length: > 0 } given
            ? [given]
            : Installations
                .Where(Directory.Exists)
                .SelectMany(Directory.EnumerateDirectories)
                .Select(version => Path.Combine(version, "bin"))
                .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator));
        var newest = folders
            .Where(bin =>
                File.Exists(Path.Combine(bin, "initdb" + Suffix)) && File.Exists(Path.Combine(bin, "pg_ctl" + Suffix))
            )
            .Select(bin => new PostgresTools(bin, MajorOf(bin)))
            .Where(tools => wanted is null ? tools.Major >= OldestMajor : tools.Major == wanted)
            .MaxBy(tools => tools.Major);
        if (newest is not null)
        {
            return newest;
        }

        var version = wanted is null ? $"{OldestMajor} or later" : $"{wanted}, which made this data folder,";
        throw new CommandFailedException(
            $"PostgreSQL {version} was not found. "
                + "Install it (on Debian or Ubuntu: apt-get install postgresql), set RBI_POSTGRES_BIN to its bin folder, or give --database."
        );
    }

    public (int ExitCode, string Output) Run(string program, params string[] arguments) =>
        Execute(Path.Combine(folder, program + Suffix), User, arguments);

    public static (int ExitCode, string Output) Execute(string program, string? user, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetPathRoot(AppContext.BaseDirectory),
        };
        if (user is not null)
        {
            start.UserName = user;
        }

        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        process.WaitForExit();

        // On Windows the server inherits these pipes, so they do not close when pg_ctl ends.
        return (process.ExitCode, Task.WaitAll([output, errors], 500) ? (errors.Result + output.Result).Trim() : "");
    }

    private static int MajorOf(string bin) =>
        Execute(Path.Combine(bin, "pg_ctl" + Suffix), null, "--version").Output.Split(' ', '.')
            is [_, _, var number, ..]
        && int.TryParse(number, out var parsed)
            ? parsed
            : 0;

    private static string? FindUnprivilegedUser()
    {
        if (!Environment.IsPrivilegedProcess || OperatingSystem.IsWindows())
        {
            return null;
        }

        var hasPostgresUser = File.ReadLines("/etc/passwd")
            .Any(line => line.StartsWith("postgres:", StringComparison.Ordinal));
        return hasPostgresUser ? "postgres" : "nobody";
    }
}
