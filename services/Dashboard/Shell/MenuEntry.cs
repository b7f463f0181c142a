using System.Reflection;
using System.Security.Claims;
using Microsoft.AspNetCore.Components;
using RbiPlatform.ServiceDefaults.Access;

namespace RbiPlatform.Dashboard.Shell;

internal sealed record MenuEntry(MenuAttribute Menu, string Address)
{
    public static IReadOnlyList<MenuEntry> All { get; } =
    [
        .. typeof(MenuEntry)
            .Assembly.GetTypes()
            .Where(page => page.IsDefined(typeof(MenuAttribute)))
            .Select(page => new MenuEntry(
                page.GetCustomAttribute<MenuAttribute>()!,
                page.GetCustomAttributes<RouteAttribute>().First().Template
            ))
            .OrderBy(entry => (entry.Menu.Section, entry.Menu.Order)),
    ];

    /// <summary>The title of the menu's entry that leads to this page, or to its tabs.</summary>
    public string Group => Menu.Under ?? Menu.Title;

    private string Role => Menu.Command is { } command ? Roles.NeededFor(command) : Menu.Role;

    public static IEnumerable<MenuEntry> For(ClaimsPrincipal user) => All.Where(entry => user.IsInRole(entry.Role));

    /// <summary>Null for a page that is not listed.</summary>
    public static MenuEntry? At(string uri) => All.FirstOrDefault(entry => entry.Address == new Uri(uri).AbsolutePath);
}
