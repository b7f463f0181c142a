using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Importing;

namespace RbiPlatform.Rules.Tests;

public sealed class SignOffSettingsTests : Specification
{
    private const string Strict = """{"separateApprover": true}""";
    private const string OnlyAdmin = "only an admin can change a rule of sign-off";

    [Fact]
    public void No_door_lets_an_engineer_turn_a_rule_of_sign_off_off()
    {
        var import = Given(Import(Strict) with { IsAdmin = true }).Id!.Value;
        Refuses(new WithdrawImport(import, "Undo.", Erin), OnlyAdmin, RefusalKind.Forbidden);
        Given(new WithdrawImport(import, "Undo.", "Ada", IsAdmin: true));
        Refuses(new ChangeSettings(Strict, "On.", Erin), OnlyAdmin, RefusalKind.Forbidden);

        Given(new ChangeSettings(Strict, "On.", "Ada", IsAdmin: true));
        var position = Plant.History.Stored(StreamId.Settings)[^1].Position;

        Refuses(new ChangeSettings("{}", "Off.", Erin), OnlyAdmin, RefusalKind.Forbidden);
        Refuses(Import("{}"), OnlyAdmin, RefusalKind.Forbidden);
        Refuses(new WithdrawSettings(position, "Off.", Erin), OnlyAdmin, RefusalKind.Forbidden);
        When(new WithdrawSettings(position, "Off.", "Ada", IsAdmin: true)).Then<SettingsChanged>();
    }

    [Fact]
    public void An_engineer_changes_other_settings_beside_it_even_from_a_form_opened_earlier()
    {
        var opened = Plant.History.Position;
        Given(new ChangeSettings(Strict, "On.", "Ada", IsAdmin: true));

        When(new ChangeSettings("""{"horizonYears": 7}""", "Longer.", Erin) { Since = opened }).Then<SettingsChanged>();

        Assert.True(Plant.History.Settings().Plant.SeparateApprover);
    }

    private static ImportFiles Import(string settings) =>
        new(null, null, new() { Settings = settings }, Erin, IsEngineer: true);
}
