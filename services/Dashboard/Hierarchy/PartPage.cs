using Microsoft.AspNetCore.Components;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Reporting;

namespace RbiPlatform.Dashboard.Hierarchy;

/// <summary>
/// A page that can be limited to a part of the plant. The part lives in the address, so that a view can be sent on.
/// </summary>
public abstract class PartPage : LivePage
{
    [SupplyParameterFromQuery]
    public string? Site { get; set; }

    [SupplyParameterFromQuery]
    public string? ProcessUnit { get; set; }

    [SupplyParameterFromQuery]
    public string? Equipment { get; set; }

    [SupplyParameterFromQuery]
    public string? Circuit { get; set; }

    /// <summary>Null for the whole plant.</summary>
    protected PlantPart? Part => PlantPart.Of(Site, ProcessUnit, Equipment, Circuit);

    [Inject]
    protected NavigationManager Navigation { get; set; } = null!;

    protected void ShowPart(PlantPart? part) =>
        Go(Links.Query(part).Append(("page", null)).ToDictionary(pair => pair.Item1, object? (pair) => pair.Item2));

    /// <summary>Sets one filter. An empty value takes it off.</summary>
    protected void Show(string name, object? value) =>
        Go(new() { [name] = value is "" ? null : value, ["page"] = null });

    protected void Go(Dictionary<string, object?> query) =>
        Navigation.NavigateTo(Navigation.GetUriWithQueryParameters(query), replace: true);
}
