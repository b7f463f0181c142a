namespace RbiPlatform.Contracts.Plant;

/// <summary>Where a component stands. Each level may be unknown.</summary>
/// <param name="Equipment">A vessel, an exchanger or a line.</param>
public sealed record Place(string? Site, string? ProcessUnit, string? Equipment)
{
    /// <summary>Null if the register says nothing of it.</summary>
    internal static Place? Of(ComponentDetails details)
    {
        var place = new Place(
            NamedAttribute.Site.Of(details),
            NamedAttribute.ProcessUnit.Of(details),
            NamedAttribute.Equipment.Of(details)
        );
        return place is (null, null, null) ? null : place;
    }
}

/// <summary>
/// A part of the plant. A level that is left out takes in all, and "-" stands for the components that have none.
/// </summary>
public sealed record PlantPart(
    string? Site = null,
    string? ProcessUnit = null,
    string? Equipment = null,
    string? Circuit = null
)
{
    public const string None = "-";

    internal static PlantPart Whole { get; } = new();

    /// <summary>Null for the whole plant. An empty text counts as left out.</summary>
    internal static PlantPart? Of(string? site, string? processUnit, string? equipment, string? circuit)
    {
        static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();
        var part = new PlantPart(Given(site), Given(processUnit), Given(equipment), Given(circuit));
        return part == Whole ? null : part;
    }

    internal bool Contains(Place? place, string circuit) =>
        Fits(Site, place?.Site)
        && Fits(ProcessUnit, place?.ProcessUnit)
        && Fits(Equipment, place?.Equipment)
        && Fits(Circuit, circuit);

    internal bool Contains(ComponentDetails details) => Contains(Place.Of(details), details.Circuit);

    /// <summary>Such as "Crude unit, E-101".</summary>
    internal string Describe()
    {
        string?[] levels =
        [
            Site == None ? "no site" : Site,
            ProcessUnit == None ? "no process unit" : ProcessUnit,
            Equipment == None ? "no equipment" : Equipment,
            Circuit is null ? null : $"circuit {Circuit}",
        ];
        return this == Whole ? "the whole plant" : string.Join(", ", levels.OfType<string>());
    }

    private static bool Fits(string? wanted, string? actual) => wanted is null || wanted == (actual ?? None);
}
