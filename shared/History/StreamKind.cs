namespace RbiPlatform.History;

/// <summary>What a stream of facts is about. The name is stored, and has no slash.</summary>
internal readonly record struct StreamKind(string Name)
{
    public static StreamKind Component { get; } = new("component");

    /// <summary>Not a stream, but a unit of computation, which its components' streams and the settings bear on.</summary>
    public static StreamKind Circuit { get; } = new("circuit");

    public static StreamKind Settings { get; } = new("settings");

    /// <summary>The plant's register of uncertainty factors.</summary>
    public static StreamKind Factors { get; } = new("factors");

    /// <summary>All that is recorded about the plant's equipment. One fact may speak of many pieces.</summary>
    public static StreamKind Equipment { get; } = new("equipment");

    public static StreamKind Imports { get; } = new("imports");

    /// <summary>Its key is the id of an import.</summary>
    public static StreamKind Repeats { get; } = new("repeats");

    public static StreamKind Mappings { get; } = new("mappings");

    public static StreamKind Quarantine { get; } = new("quarantine");

    public static StreamKind Jacket { get; } = new("jacket");

    public static StreamKind HotSpots { get; } = new("hot-spots");

    public static StreamKind PlantCampaign { get; } = new("plant-campaign");

    public static StreamKind Assignments { get; } = new("assignments");

    /// <summary>Its key is the name of a piece of equipment.</summary>
    public static StreamKind Drawings { get; } = new("drawings");

    public static StreamKind Plan { get; } = new("plan");

    public static StreamKind Action { get; } = new("action");

    public static StreamKind DesignJob { get; } = new("design-job");

    public override string ToString() => Name;
}
