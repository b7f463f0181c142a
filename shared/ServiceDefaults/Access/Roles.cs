using System.Reflection;
using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using RbiPlatform.Contracts.Commands;

namespace RbiPlatform.ServiceDefaults.Access;

/// <summary>Each role may do all that the ones before it may. The names are also those of the authorization policies.</summary>
internal static class Roles
{
    /// <summary>Sees everything but keys.</summary>
    public const string Viewer = "viewer";

    /// <summary>Sends readings, and mends those in quarantine.</summary>
    public const string Inspector = "inspector";

    /// <summary>Changes the register, settings and history, and issues plans.</summary>
    public const string Engineer = "engineer";

    /// <summary>Manages keys, and the rules of sign-off.</summary>
    public const string Admin = "admin";

    public static readonly string[] All = [Viewer, Inspector, Engineer, Admin];

    /// <summary>For an endpoint that sends no command. Without this call, it needs <see cref="Viewer"/>.</summary>
    public static TBuilder RequireRole<TBuilder>(this TBuilder endpoint, string role)
        where TBuilder : IEndpointConventionBuilder => endpoint.RequireAuthorization(role);

    /// <summary>Documents the role of the command that a route sends, and turns others away before their body is read.</summary>
    public static RouteHandlerBuilder RequireRoleOf<TCommand>(this RouteHandlerBuilder route) =>
        route.RequireRole(NeededFor(typeof(TCommand)));

    /// <summary>The role that a command names.</summary>
    public static string NeededFor(Type command) =>
        command.GetCustomAttribute<NeedsRoleAttribute>()?.Role.ToString().ToLowerInvariant()
        ?? throw new InvalidOperationException($"{command.Name} names no role. Give it a NeedsRole attribute.");

    public static bool MaySend(this ClaimsPrincipal user, Type command) => user.IsInRole(NeededFor(command));

    /// <summary>What to tell a user who lacks a role.</summary>
    public static string Lacking(string? role, ClaimsPrincipal user) =>
        $"This needs the role {role}, and yours is {user.Role() ?? "none"}. Ask an admin for it.";

    /// <summary>The role that an endpoint asks for, or null if it is open to all.</summary>
    public static string? NeededFor(IEnumerable<object> metadata) =>
        metadata.OfType<IAllowAnonymous>().Any()
            ? null
            : All.LastOrDefault(
                role => metadata.OfType<IAuthorizeData>().Any(rule => rule.Policy == role || rule.Roles == role),
                Viewer
            );

    /// <summary>The name to record with what this user does.</summary>
    public static string Actor(this ClaimsPrincipal user) =>
        user.Identity?.Name ?? throw new InvalidOperationException("Nobody is signed in.");

    /// <summary>The highest role that the user has, if any.</summary>
    public static string? Role(this ClaimsPrincipal user) => All.LastOrDefault(user.IsInRole);

    public static ClaimsPrincipal Principal(string scheme, string name, string? role, params Claim[] others) =>
        new ClaimsPrincipal(
            new ClaimsIdentity(
                [
                    new Claim(ClaimTypes.Name, name),
                    .. All[..(Array.IndexOf(All, role) + 1)].Select(held => new Claim(ClaimTypes.Role, held)),
                    .. others,
                ],
                scheme
            )
        );
}
