using System.Diagnostics;
using Npgsql;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.History;

namespace RbiPlatform.Scale;

/// <summary>Measures this build beside another, such as the last release, in one run.</summary>
internal static class SideBySide
{
    private const int SmallRuns = 15;
    private const int PlanRuns = 9;
    private const int WaitRuns = 3;
    private const int Readings = 300;

    public static async Task SmallAssessAsync(string other)
    {
        string[] arguments =
        [
            "assess",
            Path.Combine(Rbi.Repository, "samples/dryer/readings.csv"),
            "--register",
            Path.Combine(Rbi.Repository, "samples/dryer/register.csv"),
        ];
        await InTurnsAsync("A small rbi assess", other, SmallRuns, program =>
            Report.TimeAsync(async () =>
                Assert.Equal(0, (await new Rbi(arguments, program: program).FinishAsync()).ExitCode)
            )
        );
    }

    /// <param name="rates">In readings a second.</param>
    public static async Task PlantAsync(string program, StudyFiles study, TimeSpan bare, params int[] rates)
    {
        Console.WriteLine(program);
        await using var platform = await TestPlatform.StartAsync(program);
        await Throughput.ImportAsync(platform, study, bare);

        foreach (var (circuit, rate) in rates.Index())
        {
            await Responsiveness.ToDashboardAsync(platform, study, rate, circuit);
        }
    }

    /// <summary>At 100 readings a second: just after the import, while the code is still being optimised, and once more.</summary>
    public static async Task WaitsInTurnsAsync(string[] others, StudyFiles study, TimeSpan bare)
    {
        foreach (var program in Enumerable.Repeat(others.Append(Rbi.Program), WaitRuns).SelectMany(turn => turn))
        {
            Console.WriteLine(program);
            await using var platform = await TestPlatform.StartAsync(program);
            await Throughput.ImportAsync(platform, study, bare);
            await Responsiveness.ToApiAsync(platform, study, 100, probedCircuit: 1);
            await Responsiveness.ToApiAsync(platform, study, 100, probedCircuit: 2);
        }
    }

    /// <summary>A small plant takes a few seconds, and one run of it is too noisy to compare two builds.</summary>
    /// <param name="own">Arguments of the import that only this build gets.</param>
    public static Task PlansInTurnsAsync(string other, StudyFiles study, TimeSpan bare, params string[] own) =>
        InTurnsAsync("From files to the plan", other, PlanRuns, async program =>
        {
            Console.WriteLine(program);

            // The start is shown, so that a build cannot gain unseen by doing more before it is ready.
            var started = Stopwatch.GetTimestamp();
            await using var platform = await TestPlatform.StartAsync(program);
            Report.Line("Start", $"{Stopwatch.GetElapsedTime(started).TotalSeconds:0.0} s");
            return await Throughput.ImportAsync(platform, study, bare, program == other ? [] : own);
        });

    /// <summary>
    /// The processor time of rbi and PostgreSQL, from the post until the live plan has the reading.
    /// </summary>
    public static async Task CostOfOneReadingAsync(string program, int walls)
    {
        await using var platform = await TestPlatform.StartAsync(program);
        var study = new StudyFiles(platform.Folder, circuits: 2_000 / walls, components: walls, surveys: 10);
        await study.ImportAsync(platform);
        await using var database = NpgsqlDataSource.Create(platform.Database!);
        await using var listener = await database.OpenConnectionAsync();
        var updates = 0;
        listener.Notification += (_, notice) => updates += notice.Payload == ChangeTopic.LivePlan.Name ? 1 : 0;
        await using var listen = new NpgsqlCommand($"listen {ChangeTopic.Channel}", listener);
        await listen.ExecuteNonQueryAsync();

        var order = study.Plant.Register.Select(wall => wall.Id).ToArray();
        new Random(3).Shuffle(order);
        async Task<TimeSpan> CostAsync(string[] components)
        {
            var before = ProcessorOfOthers();
            foreach (var component in components)
            {
                var seen = updates;
                await Responsiveness.PostAsync(platform, study, component, $"alone {component}");
                while (updates == seen)
                {
                    await listener.WaitAsync();
                }
            }

            return (ProcessorOfOthers() - before) / components.Length;
        }

        // The first readings pay for the JIT.
        await CostAsync(order[..Readings]);
        Report.Line(
            $"One reading in a circuit of {walls:N0}",
            $"{(await CostAsync(order[Readings..(2 * Readings)])).TotalMilliseconds:0.0} ms of processor time"
        );
    }

    /// <summary>The two builds take turns, so that a slow spell of the machine falls on both.</summary>
    private static async Task InTurnsAsync(string work, string other, int runs, Func<string, Task<TimeSpan>> measure)
    {
        var times = new Dictionary<string, List<TimeSpan>> { [other] = [], [Rbi.Program] = [] };
        for (var run = 0; run < runs; run++)
        {
            foreach (var (program, own) in times)
            {
                own.Add(await measure(program));
            }
        }

        Report.Line($"{work}, the other build", Report.Spread(times[other]));
        Report.Line($"{work}, this build", Report.Spread(times[Rbi.Program]));
    }

    /// <summary>
    /// Of all processes but this one, because PostgreSQL's come and go. It needs Linux, and a quiet machine.
    /// </summary>
    private static TimeSpan ProcessorOfOthers()
    {
        var ticks = File.ReadLines("/proc/stat")
            .First()
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..4]
            .Sum(long.Parse);
        return TimeSpan.FromMilliseconds(10 * ticks) - Environment.CpuUsage.TotalTime;
    }
}
