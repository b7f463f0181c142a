using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.Dashboard;

internal enum MenuSection
{
    Watch,
    Inspect,
    Decide,
    Plan,
    Manage,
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

    /// <summary>The command that the page is there to send. Its role then takes the place of <see cref="Role"/>.</summary>
    public Type? Command { get; init; }

    /// <summary>The title of another entry. The page is then a tab of that one, and not in the menu itself.</summary>
    public string? Under { get; init; }
}
