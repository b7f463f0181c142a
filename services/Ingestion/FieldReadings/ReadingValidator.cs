using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Decides whether a reading may go into history. It stores nothing.</summary>
internal sealed class ReadingValidator(IReadOnlyDictionary<string, ComponentDetails> register, DateOnly today)
{
    /// <param name="readings">All that will be checked, so that their components are looked up at once.</param>
    public static async Task<ReadingValidator> LoadAsync(
        Sql sql,
        IReadOnlyList<Reading> readings,
        DateOnly today,
        CancellationToken cancellation
    )
    {
        var componentIds = readings.Select(reading => reading.Component ?? "");
        var register = await HistoryIndex.ComponentsAsync(sql, componentIds, cancellation);
        return new ReadingValidator(register, today);
    }

    /// <param name="earlier">The stored reading with the same id, if there is one.</param>
    /// <param name="confirmed">A person vouches for the value, however unlikely.</param>
    /// <returns>Null if the reading passes.</returns>
    public QuarantineReason? Check(Reading reading, Reading? earlier, bool confirmed)
    {
        // A resend passes, even if the register has changed so that it would not pass today.
        if (earlier == reading)
        {
            return null;
        }

        if (earlier is not null)
        {
            return QuarantineReason.Conflict(earlier);
        }

        var details = register.GetValueOrDefault(reading.Component ?? "");
        if (ReadingRules.Check(reading, details, today) is { } problem)
        {
            return QuarantineReason.BadValue(problem);
        }

        if (details is null)
        {
            return QuarantineReason.UnknownComponent(reading.Component!);
        }

        if (!confirmed && ReadingRules.CheckUnit(reading.ThicknessMm, details) is { } doubt)
        {
            return QuarantineReason.UnlikelyValue(doubt);
        }

        return null;
    }
}
