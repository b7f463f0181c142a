using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Decides whether a reading may go into history. It stores nothing.</summary>
internal sealed class ReadingValidator(
    IReadOnlyDictionary<string, ComponentDetails> register,
    ILookup<string, Reading> histories,
    DateOnly today
)
{
    /// <param name="readings">All that will be checked. The others may show that a very thin one is true.</param>
    /// <param name="stored">Gives a wall's readings. It is asked only about those with a very thin one.</param>
    public static ReadingValidator For(
        IReadOnlyList<Reading> readings,
        IReadOnlyDictionary<string, ComponentDetails> register,
        Func<string, IEnumerable<Reading>> stored,
        DateOnly today
    )
    {
        var doubted = readings
            .Where(reading => IsTooThin(reading, register))
            .Select(reading => reading.Component)
            .ToHashSet();
        var inBatch = readings.Where(reading => doubted.Contains(reading.Component) && !IsTooThin(reading, register));
        var histories = doubted.SelectMany(stored).Concat(inBatch);
        return new ReadingValidator(register, histories.ToLookup(reading => reading.Component), today);
    }

    public static bool IsTooThin(Reading reading, IReadOnlyDictionary<string, ComponentDetails> register) =>
        register.TryGetValue(reading.Component ?? "", out var details)
        && ReadingRules.IsTooThin(reading.ThicknessMm, details);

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

        var isNearlyThrough =
            ReadingRules.IsTooThin(reading.ThicknessMm, details)
            && NearlyThrough.LeadsTo(reading, details, histories[details.Id]);
        if (!confirmed && !isNearlyThrough && ReadingRules.CheckUnit(reading.ThicknessMm, details) is { } doubt)
        {
            return QuarantineReason.UnlikelyValue(doubt);
        }

        return null;
    }

    /// <summary>
    /// What flags a wall while a very thin reading of it, or a bad remark, waits in quarantine. Null for any other entry.
    /// </summary>
    public WallConcern? ConcernOf(ReadingQuarantined held)
    {
        var draft = held.Draft;
        if (!register.TryGetValue(draft.Component ?? "", out var details))
        {
            return null;
        }

        var thinnestMm = draft.ThinnestMm(draft.ThicknessMm);
        var isThin = thinnestMm is >= 0 and var mm && (mm < details.MinimumMm || ReadingRules.IsTooThin(mm, details));
        var remarked = Remarks.FindingIn(draft.ThicknessMm is null ? held.Sent : draft.Note);
        if (!isThin && remarked is null)
        {
            return null;
        }

        var what = isThin
            ? $"A reading of {thinnestMm:G4} mm"
            : $"An entry that speaks of a {(remarked == FindingKinds.Crack ? "crack" : "hole")}";
        var date = draft.Date <= today && !(draft.Date < details.Installed) ? draft.Date.Value : today;
        return new WallConcern(held.Entry, details.Id, date, $"{what} waits in quarantine.")
        {
            ThicknessMm = thinnestMm,
            InQuarantine = true,
        }.Of(isThin ? FindingKinds.Hole : remarked!);
    }
}
