using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Plans;

/// <summary>Collects the differences between stored and replayed results, value by value.</summary>
internal sealed class Comparison
{
    /// <summary>Vector width and rounding differ between processors. Relative for numbers above 1.</summary>
    public const double Tolerance = 1e-9;

    private const int MostExamples = 50;

    private readonly List<Difference> examples = [];
    private int items;
    private int differences;

    /// <summary>Pairs the items by id. One that only one side has is a difference.</summary>
    public Comparison Add<T>(IEnumerable<T> stored, IEnumerable<T> replayed, Func<T, string> id)
        where T : class
    {
        var others = replayed.ToDictionary(id, StringComparer.Ordinal);
        foreach (var item in stored)
        {
            Add(id(item), item, others.Remove(id(item), out var other) ? other : null);
        }

        foreach (var (key, other) in others)
        {
            Add(key, null, other);
        }

        return this;
    }

    public Comparison Add<T>(string item, T? stored, T? replayed)
        where T : class
    {
        items++;
        return Alongside(item, stored, replayed);
    }

    /// <summary>Compares something that goes with the items, without counting it as one.</summary>
    public Comparison Alongside<T>(string item, T? stored, T? replayed)
        where T : class
    {
        var left = JsonSerializer.SerializeToUtf8Bytes(stored, ProductJson.Stored);
        var right = JsonSerializer.SerializeToUtf8Bytes(replayed, ProductJson.Stored);
        if (!left.AsSpan().SequenceEqual(right))
        {
            Compare(item, "", JsonElement.Parse(left), JsonElement.Parse(right));
        }

        return this;
    }

    /// <summary>Pairs things that go with the items by id, without counting them as items.</summary>
    public Comparison Alongside<T>(IEnumerable<T> stored, IEnumerable<T> replayed, Func<T, string> id)
        where T : class
    {
        var counted = items;
        Add(stored, replayed, id);
        items = counted;
        return this;
    }

    /// <summary>Of a piece of equipment, for a list of differences.</summary>
    public static string NameOf(Place place) => $"equipment {place.Site}/{place.ProcessUnit}/{place.Equipment}";

    public ReplayedPlan Result(string id, string title) => new(id, title, items, differences, examples);

    private void Compare(string item, string path, JsonElement stored, JsonElement replayed)
    {
        switch (stored.ValueKind, replayed.ValueKind)
        {
            case (JsonValueKind.Object, JsonValueKind.Object):
                foreach (
                    var name in stored
                        .EnumerateObject()
                        .Concat(replayed.EnumerateObject())
                        .Select(property => property.Name)
                        .Distinct()
                )
                {
                    Compare(
                        item,
                        path.Length == 0 ? name : $"{path}.{name}",
                        Property(stored, name),
                        Property(replayed, name)
                    );
                }

                break;
            case (JsonValueKind.Array, JsonValueKind.Array) when stored.GetArrayLength() == replayed.GetArrayLength():
                foreach (var (index, (left, right)) in stored.EnumerateArray().Zip(replayed.EnumerateArray()).Index())
                {
                    Compare(item, $"{path}[{index}]", left, right);
                }

                break;
            case (JsonValueKind.Number, JsonValueKind.Number)
                when Math.Abs(stored.GetDouble() - replayed.GetDouble())
                    <= Tolerance * Math.Max(1, Math.Abs(stored.GetDouble())):
                break;
            default:
                if (Text(stored) != Text(replayed) && ++differences <= MostExamples)
                {
                    examples.Add(new Difference(item, path, Text(stored), Text(replayed)));
                }

                break;
        }
    }

    private static JsonElement Property(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var value) ? value : default;

    private static string? Text(JsonElement value) =>
        value.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null ? null : value.GetRawText();
}
