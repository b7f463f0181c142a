namespace RbiPlatform.History;

/// <summary>One stream of facts, stored as "kind/key". A key may hold slashes.</summary>
internal readonly record struct StreamId(StreamKind Kind, string Key)
{
    /// <summary>The key of a stream of which the plant has one.</summary>
    public const string PlantKey = "plant";

    public static StreamId Settings { get; } = new(StreamKind.Settings, PlantKey);

    public static StreamId Factors { get; } = new(StreamKind.Factors, PlantKey);

    public static StreamId Equipment { get; } = new(StreamKind.Equipment, PlantKey);

    public static StreamId Imports { get; } = new(StreamKind.Imports, PlantKey);

    public static StreamId Mappings { get; } = new(StreamKind.Mappings, PlantKey);

    public static StreamId Quarantine { get; } = new(StreamKind.Quarantine, PlantKey);

    public static StreamId PlantCampaign { get; } = new(StreamKind.PlantCampaign, PlantKey);

    public static StreamId Assignments { get; } = new(StreamKind.Assignments, PlantKey);

    /// <summary>As it is stored.</summary>
    public string Name => $"{Kind}/{Key}";

    public static StreamId Component(string id) => new(StreamKind.Component, id);

    public static StreamId Repeats(Guid import) => new(StreamKind.Repeats, import.ToString());

    public static StreamId Jacket(string id) => new(StreamKind.Jacket, id);

    public static StreamId HotSpots(string campaign) => new(StreamKind.HotSpots, campaign);

    public static StreamId Drawings(string equipment) => new(StreamKind.Drawings, equipment);

    public static StreamId Plan(string id) => new(StreamKind.Plan, id);

    public static StreamId Action(string id) => new(StreamKind.Action, id);

    public static StreamId DesignJob(string id) => new(StreamKind.DesignJob, id);

    public static StreamId Parse(string name)
    {
        var parts = name.Split('/', 2);
        return new StreamId(new StreamKind(parts[0]), parts.Length > 1 ? parts[1] : "");
    }

    public override string ToString() => Name;
}
