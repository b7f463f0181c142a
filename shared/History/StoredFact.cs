using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;

namespace RbiPlatform.History;

/// <summary>A fact, with its stream's key and its place in history.</summary>
internal readonly record struct StoredFact<T>(string Key, long Position, T Fact);

internal static class StoredFacts
{
    /// <summary>The facts as a model version may see them. Every way from a store to a model leads through here.</summary>
    public static List<StoredFact<T>> KnownTo<T>(this IEnumerable<StoredFact<Fact>> facts, ModelVersion model)
        where T : Fact
    {
        var known = new List<StoredFact<T>>();
        foreach (var (key, position, fact) in facts)
        {
            if (model.AsKnown(fact) is { } seen)
            {
                known.Add(new StoredFact<T>(key, position, (T)seen));
            }
        }

        return known;
    }
}
