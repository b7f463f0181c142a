namespace RbiPlatform.Contracts.Plant;

/// <summary>The plant's settings were replaced, whole.</summary>
/// <param name="Json">The settings file, as it was written.</param>
[StoredAs("settings_changed")]
public sealed record SettingsChanged(string Json, string Reason, Stamp Recorded) : Fact(Recorded)
{
    /// <summary>Set where this is the file that remains once an earlier change is withdrawn: that one's place, from 1.</summary>
    public int? Withdraws { get; init; }
}
