namespace RbiPlatform.Contracts.Plant;

/// <summary>The plant's settings were replaced, whole.</summary>
/// <param name="Json">The settings file, as it was written.</param>
[StoredAs("settings_changed")]
public sealed record SettingsChanged(string Json, string Reason, Stamp Recorded) : Fact(Recorded);
