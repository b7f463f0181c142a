using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace RbiPlatform.ServiceDefaults.Observability;

/// <summary>The product's own traces and metrics.</summary>
internal static class Telemetry
{
    public const string Name = "RbiPlatform";

    public static readonly ActivitySource Activities = new(Name);

    public static readonly Meter Meter = new(Name);

    private static readonly Counter<long> Facts = Meter.CreateCounter<long>(
        "rbi.facts.recorded",
        "{fact}",
        "Facts appended to history."
    );
    private static readonly Counter<long> Errors = Meter.CreateCounter<long>(
        "rbi.errors",
        "{error}",
        "Computations and messages that failed."
    );
    private static readonly Histogram<double> ComputeTime = Meter.CreateHistogram(
        "rbi.compute.duration",
        "s",
        "The time to compute one result.",
        advice: new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30],
        }
    );

    public static void Recorded(int facts) => Facts.Add(facts);

    public static void Computed(string stage, TimeSpan time) =>
        ComputeTime.Record(time.TotalSeconds, new KeyValuePair<string, object?>("stage", stage));

    public static void Failed(string stage) => Errors.Add(1, new KeyValuePair<string, object?>("stage", stage));
}
