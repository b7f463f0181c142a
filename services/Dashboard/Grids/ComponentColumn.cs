using RbiPlatform.Reporting;

namespace RbiPlatform.Dashboard.Grids;

/// <summary>Its value is a component's id, which links to that component's page.</summary>
public sealed class ComponentColumn<TRow> : Column<TRow>
{
    public ComponentColumn()
    {
        Title = "Component";

        // A printed file has nowhere to link to.
        Link = row => RendererInfo.IsInteractive ? Links.Component($"{Value?.Invoke(row)}") : null;
    }
}
