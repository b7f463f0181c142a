using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Reporting;

/// <summary>The addresses of pages. Ids go in the query, where any text is safe.</summary>
internal static class Links
{
    public static string Component(string id) => To("component", ("id", id));

    public static string Circuit(string id) => To("circuit", ("id", id));

    public static string Equipment(Place place) =>
        To("equipment", ("id", place.Equipment), ("site", place.Site), ("processUnit", place.ProcessUnit));

    /// <summary>A page that is limited to a part of the plant.</summary>
    public static string Within(PlantPart? part, string page, params (string Name, string? Value)[] query) =>
        To(page, [.. Query(part), .. query]);

    public static (string Name, string? Value)[] Query(PlantPart? part) =>
        [
            ("site", part?.Site),
            ("processUnit", part?.ProcessUnit),
            ("equipment", part?.Equipment),
            ("circuit", part?.Circuit),
        ];

    public static string Action(string id) => To("action", ("id", id));

    public static string Plan(string id) => To("plan", ("id", id));

    public static string Investigation(string component, string reading) =>
        To("investigation", ("component", component), ("reading", reading));

    /// <summary>Values that are null or empty are left out.</summary>
    public static string To(string page, params (string Name, string? Value)[] query) =>
        $"/{page}?{string.Join('&', query.Where(pair => !string.IsNullOrEmpty(pair.Value)).Select(pair => $"{pair.Name}={Uri.EscapeDataString(pair.Value!)}"))}".TrimEnd(
            '?'
        );
}
