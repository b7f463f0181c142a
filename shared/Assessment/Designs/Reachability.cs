using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Designs;

internal enum Reach
{
    Open,
    Required,
    Unreachable,
}

/// <summary>The register's <c>access</c> column, which says where every design must read and where none can.</summary>
internal static class Reachability
{
    public const string Column = "access";

    /// <summary>Registers use this column for other things too, such as "scaffold", and any such text leaves the location open.</summary>
    public static Reach Of(ComponentDetails details) => Of(details.Attributes);

    public static Reach Of(IReadOnlyDictionary<string, string>? attributes) =>
        attributes?.GetValueOrDefault(Column)?.Trim().ToUpperInvariant() switch
        {
            "REQUIRED" => Reach.Required,
            "UNREACHABLE" => Reach.Unreachable,
            _ => Reach.Open,
        };
}
