using System.Net;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Access;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.EndToEnd.Tests.Coordination;
using RbiPlatform.EndToEnd.Tests.Harness;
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
                "GetEntryStandings: inspector",
                "GetPlatformStatus: viewer",
                "ImportUploads: inspector",
                "RecordFieldEntries: inspector",
                "RecordHotSpot: inspector",
                "RecordInspections: inspector",
                "RecordProcessSamples: inspector",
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
    public async Task Every_command_passes_for_its_role_and_those_above_and_for_no_other()
    {
        await using var platform = await InProcessPlatform.StartAsync(
            InProcessPlatform.Setup(await Shared.NewDatabaseAsync())
        );
        var send = typeof(CommandRoleTests).GetMethod(
            nameof(PassesAsync),
            BindingFlags.NonPublic | BindingFlags.Static
        )!;
        foreach (var (rank, role) in Roles.All.Index())
        {
            var key = await platform.Get<KeyStore>().IssueAsync(new(role, role), "test", Cancellation);
            var user = new CurrentUser(platform.Get<Sessions>(), new OpenPage(KeyAuthentication.Principal(key.Key)));
            var bus = new CommandBus(user, platform.Get<CommandDispatcher>());
            foreach (var command in Services.All.SelectMany(CommandRoute.Of).Select(route => route.Command))
            {
                var answer = command.GetInterface(typeof(ICommand<>).Name)!.GenericTypeArguments[0];
                var blank = RuntimeHelpers.GetUninitializedObject(command);

                var passes = await (Task<bool>)send.MakeGenericMethod(answer).Invoke(null, [bus, blank])!;

                var isAllowed = rank >= (int)command.GetCustomAttribute<NeedsRoleAttribute>()!.Role;
                Assert.Equal((command.Name, role, isAllowed), (command.Name, role, passes));
            }
        }
    }

    [Fact]
    public async Task Only_an_admin_changes_a_rule_of_sign_off_by_the_api_or_the_form()
    {
        await using var platform = await TestPlatform.StartAsync();
        var key = await platform.Http.PostAsync<IssuedKey>("/api/v1/keys", new { name = "Erin", role = "engineer" });
        using var engineer = Requests.Client(platform.Http.BaseAddress!, key.Secret);
        await using var visit = await Visit.StartAsync(platform, "/settings");
        await visit.Page.GetByLabel("Approver must differ").SelectOptionAsync("true");
        await visit.FillAsync("Reason", "Four eyes.");
        await visit.DecideAsync("Save settings");
        await visit.SeesAsync("Saved.");

        using var put = await engineer.TryAsync(HttpMethod.Put, "/api/v1/settings?reason=Mine", new { });
        using var form = new MultipartFormDataContent { { new StringContent("{}"), "settings", "settings.json" } };
        using var import = await engineer.PostAsync("/api/v1/imports", form, Cancellation);

        Assert.Equal((HttpStatusCode.Forbidden, HttpStatusCode.Forbidden), (put.StatusCode, import.StatusCode));
        Assert.Contains("only an admin", await put.TextAsync(), StringComparison.Ordinal);
    }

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

    /// <summary>A blank command that gets through the door fails behind it, in one way or another.</summary>
    private static async Task<bool> PassesAsync<TResult>(CommandBus bus, ICommand<TResult> command)
        where TResult : class =>
        await Record.ExceptionAsync(() => bus.SendAsync(command, Cancellation)) is not AccessDeniedException;

    private sealed class OpenPage(ClaimsPrincipal user) : AuthenticationStateProvider
    {
        public override Task<AuthenticationState> GetAuthenticationStateAsync() =>
            Task.FromResult(new AuthenticationState(user));
    }
}
