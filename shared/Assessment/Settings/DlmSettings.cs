namespace RbiPlatform.Assessment.Settings;

/// <summary>The correlated model's parameters.</summary>
internal sealed record DlmSettings
{
    public double? InitialLevelVariance { get; init; }

    public void Validate(SettingsCheck check) => check.Within(InitialLevelVariance, 0, 1e4, "dlm.initialLevelVariance");
}
