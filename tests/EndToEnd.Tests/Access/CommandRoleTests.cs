using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.EndToEnd.Tests.Coordination;
using RbiPlatform.EndToEnd.Tests.Harness;
using RbiPlatform.EndToEnd.Tests.Importing;
using RbiPlatform.Host.Serving;
using RbiPlatform.ServiceDefaults.Access;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.EndToEnd.Tests.Access;

public sealed class CommandRoleTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Every_command_names_its_role_and_only_these_need_less_than_an_engineer() =>
        Assert.Equal(
            [
                "AddJacketRecords: inspector",
                "GetPlatformStatus: viewer",
                "ImportUploads: inspector",
                "RecordFieldEntries: inspector",
                "RecordHotSpot: inspector",
                "RecordReadings: inspector",
                "ReleaseReading: inspector",
                "ReleaseValidReadings: inspector",
                "SaveMapping: inspector",
                "UpdateActions: inspector",
            ],
            Services
                .All.SelectMany(CommandRoute.Of)
                .Where(route => Roles.NeededFor(route.Command) != Roles.Engineer)
                .Select(route => $"{route.Command.Name}: {Roles.NeededFor(route.Command)}")
                .Order(StringComparer.Ordinal)
        );

    [Fact]
    public async Task An_open_page_sends_only_what_its_key_allows_at_that_moment()
    {
        await using var platform = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(await Shared.NewDatabaseAsync())
        );
        await platform.AddWallAsync("A", "C-1");
        var keys = platform.Get<KeyStore>();
        async Task<CommandBus> PageOfAsync(string name, string role)
        {
            var key = await keys.IssueAsync(new(name, role), "test", Cancellation);
            var user = new CurrentUser(platform.Get<Sessions>(), new OpenPage(KeyAuthentication.Principal(key.Key)));
            return new CommandBus(user, platform.Get<CommandDispatcher>());
        }

        var inspector = await PageOfAsync("Ines", Roles.Inspector);
        var revoked = await PageOfAsync("Rita", Roles.Engineer);
        var demoted = await PageOfAsync("Dora", Roles.Engineer);
        var raise = new RaiseAction(
            new ActionRequest("A", ActionKinds.Repair, StudyFiles.Today.AddYears(1), "Thin."),
            "test"
        );

        var denied = await Assert.ThrowsAsync<AccessDeniedException>(() => inspector.SendAsync(raise, Cancellation));
        Assert.Equal("This needs the role engineer, and yours is inspector. Ask an admin for it.", denied.Message);

        var action = await revoked.SendAsync(raise, Cancellation);
        var cancel = new ActionUpdate(action.Id) { State = ActionStates.Cancelled, Note = "Not needed." };
        var refused = await Assert.ThrowsAsync<RefusedException>(() =>
            inspector.SendAsync(new UpdateActions([cancel], "test", IsEngineer: true), Cancellation)
        );
        Assert.Contains("Only an engineer can cancel", refused.Message, StringComparison.Ordinal);
        await demoted.SendAsync(new UpdateActions([cancel], "test"), Cancellation);

        var rita = (await keys.ListAsync(Cancellation)).Single(key => key.Name == "Rita");
        await keys.RevokeAsync(rita.Id, "test", Cancellation);
        await platform.Sql.ExecuteAsync("update access.keys set role = 'viewer' where name = 'Dora'", [], Cancellation);
        await Assert.ThrowsAsync<AccessDeniedException>(() => revoked.SendAsync(raise, Cancellation));
        await Assert.ThrowsAsync<AccessDeniedException>(() => demoted.SendAsync(raise, Cancellation));
    }

    private sealed class OpenPage(ClaimsPrincipal user) : AuthenticationStateProvider
    {
        public override Task<AuthenticationState> GetAuthenticationStateAsync() =>
            Task.FromResult(new AuthenticationState(user));
    }
}
