namespace RbiPlatform.History;

/// <summary>Streams are named "kind/key". A kind has no slash; a key may.</summary>
internal static class Streams
{
    public const string Component = "component";

    /// <summary>Not a stream, but a subject of computation, which its components' streams and the settings bear on.</summary>
    public const string Circuit = "circuit";

    public const string Settings = "settings";

    /// <summary>The plant's register of uncertainty factors.</summary>
    public const string Factors = "factors";

    /// <summary>The key of a stream of which the plant has one.</summary>
    public const string Plant = "plant";

    public static string Name(string kind, string key) => $"{kind}/{key}";

    public static (string Kind, string Key) Split(string stream) =>
        stream.Split('/', 2) is [var kind, var key] ? (kind, key) : (stream, "");
}
