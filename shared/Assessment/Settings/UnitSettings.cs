using RbiPlatform.Assessment.Consequences;

namespace RbiPlatform.Assessment.Settings;

/// <summary>The settings that each process unit may have its own of.</summary>
internal sealed record UnitSettings : ICheckedSettings
{
    public ConsequenceSettings Consequence { get; init; } = new();

    public void Validate(SettingsCheck check) => Consequence.Validate(check);
}
