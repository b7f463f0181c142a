using System.Collections.Concurrent;
using System.Reflection;

namespace RbiPlatform.Contracts;

/// <summary>When a fact was recorded, and by whom.</summary>
public sealed record Stamp(DateTimeOffset At, string By);

/// <summary>Something that was recorded, and is never changed. Each kind has a <see cref="StoredAsAttribute"/>.</summary>
public abstract record Fact(Stamp Recorded);

/// <summary>The name under which a kind of fact is stored. It outlives any renaming of the type.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class StoredAsAttribute(string name) : Attribute
{
    private static readonly ConcurrentDictionary<Type, string> Names = new();

    public string Name { get; } = name;

    public static string NameOf(Fact fact) =>
        Names.GetOrAdd(fact.GetType(), type => type.GetCustomAttribute<StoredAsAttribute>()?.Name ?? type.Name);
}
