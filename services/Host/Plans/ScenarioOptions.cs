using System.CommandLine;
using System.Text.Json;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Host.Equipment;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Plans;

/// <summary>The options that turn a replay into a what-if.</summary>
internal sealed class ScenarioOptions
{
    private readonly Option<string[]> without = new("--without")
    {
        Description = "What if this reading is left out. May be repeated.",
        HelpName = "READING",
    };
    private readonly Option<string> settings = new("--settings")
    {
        Description = "What if these settings are laid over the plan's: another prior, or model.",
        HelpName = "FILE",
    };
    private readonly Option<string[]> wrong = new("--wrong")
    {
        Description = "What if this uncertainty factor's assumption is wrong. May be repeated.",
        HelpName = "FACTOR",
    };
    private readonly Option<string> equipment = new("--equipment-list")
    {
        Description = "What if these cells are laid over the equipment list.",
        HelpName = "FILE",
    };
    private readonly Option<bool> newestModel = new("--newest-model")
    {
        Description = "What if today's model version is used, not the one that made the plan.",
    };

    public void AddTo(Command command)
    {
        command.Add(without);
        command.Add(settings);
        command.Add(wrong);
        command.Add(equipment);
        command.Add(newestModel);
    }

    /// <summary>Null if none of the options is given.</summary>
    public Scenario? Read(ParseResult parsed)
    {
        var scenario = new Scenario
        {
            Without = parsed.GetValue(without),
            WrongAssumptions = parsed.GetValue(wrong),
            Equipment = parsed.GetValue(equipment) is { } list ? EquipmentFiles.Changes(SourceFile.Load(list)) : null,
            NewestModel = parsed.GetValue(newestModel),
        };
        if (parsed.GetValue(settings) is not { } path)
        {
            var isGiven =
                scenario.Without?.Count > 0
                || scenario.WrongAssumptions?.Count > 0
                || scenario.NewestModel
                || scenario.Equipment is not null;
            return isGiven ? scenario : null;
        }

        using var text = new StreamReader(SourceFile.Load(path).Open());
        return scenario with
        {
            Settings = JsonSerializer.SerializeToElement(PlantSettings.ParseObject(text.ReadToEnd())),
        };
    }
}
