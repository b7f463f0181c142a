using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using RbiPlatform.Contracts;

namespace RbiPlatform.EndToEnd.Tests.Harness;

internal sealed record RbiResult(int ExitCode, string Output, string Errors)
{
    /// <summary>The JSON result of a command that must have succeeded.</summary>
    public T Json<T>()
    {
        Assert.True(ExitCode == 0, $"rbi exited with {ExitCode}: {Errors}{Output}");
        return JsonSerializer.Deserialize<T>(Output, ProductJson.Results)!;
    }
}

/// <summary>A real <c>rbi</c> process.</summary>
internal sealed class Rbi : IAsyncDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> output = new();
    private readonly ConcurrentQueue<string> errors = new();

    public Rbi(
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string>? environment = null,
        string? program = null,
        string? folder = null
    )
    {
        var start = new ProcessStartInfo(program ?? Program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? Repository,
        };
        foreach (
            var name in start
                .Environment.Keys.Where(name =>
                    name.StartsWith("RBI_", StringComparison.Ordinal) && name != "RBI_POSTGRES_BIN"
                )
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => errors.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public static string Repository { get; } = Path.GetFullPath("../../../../..", AppContext.BaseDirectory);

    /// <summary>Built in the same configuration as the tests.</summary>
    public static string Program { get; } =
        Path.Combine(
            Repository,
            "services/Host/bin",
            new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name,
            "net10.0/rbi"
        );

    public int Id => process.Id;

    /// <summary>For its processor time and memory.</summary>
    public Process Process => process;

    public string Output => string.Join('\n', output);

    public string Errors => string.Join('\n', errors);

    public static Task<RbiResult> RunAsync(params string[] arguments) => new Rbi(arguments).FinishAsync();

    public async Task<RbiResult> FinishAsync()
    {
        await using (this)
        {
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(10));
            return new(process.ExitCode, Output, Errors);
        }
    }

    /// <summary>Waits for a server to print its address.</summary>
    public Task<Uri> AddressAsync() => Eventually.ValueAsync("rbi prints its address", () =>
        {
            Assert.False(process.HasExited, $"rbi ended early: {Errors}");
            return Task.FromResult(
                Output
                    .Split(' ', '\n')
                    .Where(word => word.StartsWith("http://", StringComparison.Ordinal))
                    .Select(word => new Uri(word))
                    .FirstOrDefault()
            );
        });

    /// <summary>Ends it at once, as a crash would. An embedded database lives on.</summary>
    public async Task KillAsync()
    {
        process.Kill();
        await process.WaitForExitAsync().WaitAsync(Eventually.Limit);
    }

    public async ValueTask DisposeAsync()
    {
        if (!process.HasExited)
        {
            await Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExitAsync();
            await Task.WhenAny(process.WaitForExitAsync(), Task.Delay(TimeSpan.FromSeconds(40)));
            process.Kill();
        }
    }
}
