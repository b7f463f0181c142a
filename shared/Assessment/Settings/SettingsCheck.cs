using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Settings;

/// <summary>Refuses a setting by its name.</summary>
/// <param name="Scope">What stands before the key in a message, such as the circuit that overrides it.</param>
internal sealed record SettingsCheck(string Scope)
{
    /// <param name="must">Completes "… must".</param>
    public void That(bool holds, string key, string must)
    {
        if (!holds)
        {
            throw new RefusedException($"The setting '{Scope}{key}' must {must}.");
        }
    }

    public void Within(double? value, double least, double most, string key) =>
        That(
            value is null || (value >= least && value <= most),
            key,
            $"lie between {least:G4} and {most:G4}, but is {value}"
        );
}

internal interface ICheckedSettings
{
    /// <exception cref="RefusedException">A value is out of range.</exception>
    void Validate(SettingsCheck check);
}
