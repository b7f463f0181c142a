using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Operations;

/// <summary>An embedded platform on 300 MB of memory. Only its processes have that disk mounted, so it ends with them.</summary>
internal sealed class SmallDisk : IAsyncDisposable
{
    private const string Mount = "mount -t tmpfs -o size=300m tmpfs \"$0\"";

    private static readonly string[] Unshare = Environment.IsPrivilegedProcess
        ? ["--mount", "sh", "-c"]
        : ["--mount", "--map-current-user", "--keep-caps", "sh", "-c"];

    private readonly ScratchFolder folder = new();

    private SmallDisk(string key) =>
        Server = new Rbi(
            [
                .. Unshare,
                $"{Mount} && exec \"$1\" serve --data \"$0\" --urls http://127.0.0.1:0",
                folder.Path,
                Rbi.Program,
            ],
            new Dictionary<string, string> { ["RBI_ADMIN_KEY"] = key },
            "unshare"
        );

    public Rbi Server { get; }

    /// <summary>The data folder, as this process can reach it.</summary>
    public string Data => $"/proc/{Server.Id}/root{folder.Path}";

    private string Ballast => Path.Combine(Data, "ballast");

    public static async Task<SmallDisk> StartAsync(string key)
    {
        using var trial = new ScratchFolder();
        Assert.SkipUnless(
            OperatingSystem.IsLinux()
                && (await new Rbi([.. Unshare, Mount, trial.Path], program: "unshare").FinishAsync()).ExitCode == 0,
            "This user may not mount a private disk."
        );
        var disk = new SmallDisk(key);
        await disk.Server.AddressAsync();
        return disk;
    }

    /// <summary>Takes all space but this much.</summary>
    public void Fill(int leftMb = 0)
    {
        var drive = new DriveInfo(Data);
        Assert.Equal(300 << 20, drive.TotalSize);
        using var file = new FileStream(Ballast, FileMode.Append, FileAccess.Write, FileShare.None, bufferSize: 0);
        var block = new byte[64 << 10];
        try
        {
            while (drive.AvailableFreeSpace > leftMb << 20)
            {
                file.Write(block);
            }
        }
        catch (IOException) when (leftMb == 0)
        {
            // The last block did not fit.
        }
    }

    public void Free() => File.Delete(Ballast);

    public async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        folder.Dispose();
    }
}
