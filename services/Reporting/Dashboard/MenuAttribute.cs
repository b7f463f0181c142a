using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.Reporting.Dashboard;

internal enum MenuSection
{
    Watch,
    Plan,
    Integrity,
    Data,
}

/// <summary>Puts a page in the menu.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class MenuAttribute(MenuSection section, int order, string title) : Attribute
{
    public MenuSection Section { get; } = section;

    public int Order { get; } = order;

    public string Title { get; } = title;

    /// <summary>Who sees the entry. The page must guard itself.</summary>
    public string Role { get; init; } = Roles.Viewer;
}
