using System.Text.Json.Nodes;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>Sets today's answers against a release's, as strictly as a replay does wherever that release can be.</summary>
internal static class RecordedAnswers
{
    /// <summary>
    /// The search for the upper end of a gamma model's band amplifies rounding. A release's own build gives it up to
    /// 2e-4 apart, depending on the processor and on how far the runtime has optimised the code.
    /// </summary>
    private const double UpperEndNoise = 1e-3;

    /// <summary>The API shows these, and a later release may add fields to them. All other answers are stored.</summary>
    private static readonly string[] OnlyShown = ["components", "circuits", "curves", "jacket", "hot spots"];

    public static List<Difference> Differences(RecordedCase recorded, JsonObject given)
    {
        var circuits = recorded.Results!["circuits"]!.AsArray();
        var usesGamma = circuits.Any(circuit => (string?)circuit!["model"] == ModelNames.Gamma);
        var differences = new List<Difference>();
        foreach (var (question, released) in recorded.Results)
        {
            foreach (var (now, then) in PairedObjects(given[question], released).ToList())
            {
                PassOverRounding(now, then, usesGamma);
                if (OnlyShown.Contains(question))
                {
                    RemoveLaterFields(now, then);
                }
            }

            var comparison = new Comparison().Add($"{recorded.Id}, {question}", released, given[question]);
            differences.AddRange(comparison.Result("", "").Examples);
        }

        return differences;
    }

    private static void PassOverRounding(JsonObject now, JsonObject then, bool usesGamma)
    {
        if (usesGamma && (double?)now["p95"] - (double?)then["p95"] is > -UpperEndNoise and < UpperEndNoise)
        {
            now["p95"] = (double?)then["p95"];
        }

        // An error of exactly 0 lies on the edge between the two middle bins, and rounding picks its side.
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
