using System.Diagnostics;

namespace RbiPlatform.Scale;

internal static class Report
{
    public static void Line(string what, string figure) => Console.WriteLine($"{what, -58} {figure}");

    public static async Task<TimeSpan> TimeAsync(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started);
    }

    public static string Spread(IEnumerable<TimeSpan> times)
    {
        var sorted = times.Order().ToList();
        double At(double share) => sorted[(int)Math.Ceiling(share * sorted.Count) - 1].TotalMilliseconds;
        return $"median {At(0.5):0} ms, 95th percentile {At(0.95):0} ms, of {sorted.Count}";
    }

    public static double PeakGb(Process process)
    {
        process.Refresh();
        return process.PeakWorkingSet64 / 1e9;
    }

    public static TimeSpan Processor(Process process)
    {
        process.Refresh();
        return process.TotalProcessorTime;
    }
}
