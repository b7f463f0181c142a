namespace RbiPlatform.Reporting.Dashboard;

/// <summary>The addresses of pages. Ids go in the query, where any text is safe.</summary>
internal static class Links
{
    public static string Component(string id) => To("component", ("id", id));

    public static string Circuit(string id) => To("circuit", ("id", id));

    public static string Plan(string id) => To("plan", ("id", id));

    public static string Investigation(string component, string reading) =>
        To("investigation", ("component", component), ("reading", reading));

    /// <summary>Values that are null or empty are left out.</summary>
    public static string To(string page, params (string Name, string? Value)[] query) =>
        $"/{page}?{string.Join('&', query.Where(pair => !string.IsNullOrEmpty(pair.Value)).Select(pair => $"{pair.Name}={Uri.EscapeDataString(pair.Value!)}"))}".TrimEnd(
            '?'
        );
}
