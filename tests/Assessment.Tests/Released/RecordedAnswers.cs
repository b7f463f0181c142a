using System.Text.Json.Nodes;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>Sets today's answers against a release's, as strictly as a replay does wherever that release can be.</summary>
internal static class RecordedAnswers
{
    /// <summary>
    /// In versions 1 and 2, the search for the upper end of a gamma model's band can step to a probability within
    /// rounding of 1. Its last bit then steers the search, which ends anywhere within its tolerance: this share of the
    /// standard deviation. So a release's own build gives a few of these ends differently on another processor.
    /// </summary>
    private const double SearchTolerance = 0.02;

    /// <summary>The same search gives the upper end of the remaining life, to this share of it plus half a year.</summary>
    private const double LifeTolerance = 5e-4;

    /// <summary>The API shows these, and a later release may add fields to them. All other answers are stored.</summary>
    private static readonly string[] OnlyShown =
    [
        "components",
        "circuits",
        "curves",
        "jacket",
        "hot spots",
        "equipment",
        "scope",
    ];

    /// <returns>The differences, and whether an upper end was passed over.</returns>
    public static (List<Difference> Differences, bool HasOtherUpperEnd) Compare(RecordedCase recorded, JsonObject given)
    {
        var hasOtherUpperEnd = false;
        var circuits = recorded.Results!["circuits"]!.AsArray();
        var usesGamma = circuits.Any(circuit => (string?)circuit!["model"] == ModelNames.Gamma);
        var differences = new List<Difference>();
        foreach (var (question, released) in recorded.Results)
        {
            foreach (var (now, then) in PairedObjects(given[question], released).ToList())
            {
                hasOtherUpperEnd |= usesGamma && PassOverUpperEnd(now, then);
                MergeMiddleBins(now, then);
                if (OnlyShown.Contains(question))
                {
                    RemoveLaterFields(now, then);
                }
            }

            var comparison = new Comparison().Add($"{recorded.Id}, {question}", released, given[question]);
            differences.AddRange(comparison.Result("", "").Examples);
        }

        return (differences, hasOtherUpperEnd);
    }

    private static bool PassOverUpperEnd(JsonObject now, JsonObject then)
    {
        if ((double?)now["p95"] is not { } given || (double?)then["p95"] is not { } released)
        {
            return false;
        }

        var gap = Math.Abs(given - released);
        var tolerance = then.ContainsKey("median")
            ? LifeTolerance * (released + 0.5)
            : SearchTolerance * (double?)then["sd"];
        var isPassedOver = gap > Comparison.Tolerance * Math.Max(1, released) && gap < tolerance;
        if (isPassedOver)
        {
            now["p95"] = released;
        }

        return isPassedOver;
    }

    /// <summary>An error of exactly 0 lies on the edge between the two middle bins, and rounding picks its side.</summary>
    private static void MergeMiddleBins(JsonObject now, JsonObject then)
    {
        foreach (var bins in new[] { now["histogram"], then["histogram"] }.OfType<JsonArray>())
        {
            var middle = bins.Count / 2;
            bins[middle] = (int)bins[middle]! + (int)bins[middle - 1]!;
            bins.RemoveAt(middle - 1);
        }
    }

    private static void RemoveLaterFields(JsonObject now, JsonObject then)
    {
        foreach (var name in now.Select(field => field.Key).Where(name => !then.ContainsKey(name)).ToList())
        {
            now.Remove(name);
        }
    }

    /// <summary>The objects that stand at the same place in both.</summary>
    private static IEnumerable<(JsonObject Now, JsonObject Then)> PairedObjects(JsonNode? now, JsonNode? then) =>
        (now, then) switch
        {
            (JsonArray items, JsonArray earlier) => items.Zip(earlier, PairedObjects).SelectMany(pairs => pairs),
            (JsonObject fields, JsonObject earlier) => fields
                .SelectMany(field => PairedObjects(field.Value, earlier[field.Key]))
                .Append((fields, earlier)),
            _ => [],
        };
}
