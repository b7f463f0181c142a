namespace RbiPlatform.Assessment.Histories;

/// <summary>
/// Items in the order in which they were added, where changing or removing one by its id takes constant time. A
/// withdrawn import removes each of a sensor's readings in turn, which on a plain list takes quadratic time.
/// </summary>
internal sealed class ListById<T>(IEnumerable<T> initial, Func<T, string> idOf)
{
    private readonly List<T> items = [.. initial];
    private readonly HashSet<int> removed = [];

    // Most streams only add, so an item is indexed only when a later one is looked up.
    private readonly Dictionary<string, List<int>> indexes = [];
    private int indexed;

    public void Add(T item) => items.Add(item);

    /// <summary>Does nothing if no item has the id.</summary>
    public void Change(string id, Func<T, T> change)
    {
        foreach (var index in IndexesOf(id))
        {
            items[index] = change(items[index]);
        }
    }

    /// <summary>The id is then free for another item.</summary>
    public void Remove(string id)
    {
        removed.UnionWith(IndexesOf(id));
        indexes.Remove(id);
    }

    public IReadOnlyList<T> ToList() =>
        removed.Count == 0 ? items.ToArray() : [.. items.Where((_, index) => !removed.Contains(index))];

    private List<int> IndexesOf(string id)
    {
        for (; indexed < items.Count; indexed++)
        {
            var added = idOf(items[indexed]);
            indexes.TryAdd(added, []);
            indexes[added].Add(indexed);
        }

        return indexes.GetValueOrDefault(id) ?? [];
    }
}
