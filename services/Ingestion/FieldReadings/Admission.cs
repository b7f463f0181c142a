using RbiPlatform.Contracts;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;

namespace RbiPlatform.Ingestion.FieldReadings;

/// <summary>Why a reading cannot go into history as it is.</summary>
internal sealed record Objection(QuarantineKind Kind, Problem Problem)
{
    public RefusedException Refusal(string before = "") =>
        new RefusedException(
            $"{before}{Problem}",
            Kind == QuarantineKind.Conflict ? RefusalKind.Conflict : RefusalKind.Invalid
        );
}

/// <summary>Decides, within one entry of the writer, which readings go into history, and appends those.</summary>
internal sealed class Admission(
    HistoryTransaction transaction,
    Dictionary<string, ComponentDetails> register,
    Dictionary<string, Reading> stored,
    DateOnly today,
    Stamp stamp
)
{
    /// <summary>How many were appended. A reading that is stored already meets no objection, but is not counted.</summary>
    public int Appended { get; private set; }

    /// <param name="readings">All that will be offered, so that the lookups are made at once.</param>
    public static async Task<Admission> ForAsync(
        HistoryTransaction transaction,
        IReadOnlyList<Reading> readings,
        DateOnly today,
        Stamp stamp,
        CancellationToken cancellation
    ) =>
        new Admission(
            transaction,
            await HistoryIndex.ComponentsAsync(
                transaction.Sql,
                readings.Select(reading => reading.Component ?? ""),
                cancellation
            ),
            await HistoryIndex.ReadingsAsync(
                transaction.Sql,
                readings.Select(reading => reading.Id ?? ""),
                cancellation
            ),
            today,
            stamp
        );

    /// <summary>A missing field takes a value that the rules refuse. A missing id comes from the content.</summary>
    public static Reading Complete(ReadingDraft draft, DerivedIds ids)
    {
        var reading = new Reading(draft.Id ?? "", draft.Component ?? "", draft.Date ?? default, draft.ThicknessMm ?? 0)
        {
            SdMm = draft.SdMm,
            Method = draft.Method,
            Inspector = draft.Inspector,
            Note = draft.Note,
        };
        return draft.Id is null
            ? reading with
            {
                Id = ids.Next(
                    TextRules.CheckName(reading.Component, "") is null ? reading : reading with { Component = "" }
                ),
            }
            : reading;
    }

    /// <param name="confirmed">A person vouches for the value, however unlikely.</param>
    public Objection? Offer(Reading reading, bool confirmed)
    {
        // A resend is no news, even if the register has changed so that it would not pass today.
        var earlier = stored.GetValueOrDefault(reading.Id ?? "");
        if (earlier == reading)
        {
            return null;
        }

        var details = register.GetValueOrDefault(reading.Component ?? "");
        var objection =
            earlier is not null ? new Objection(QuarantineKind.Conflict, Conflict(earlier))
            : ReadingRules.Check(reading, details, today) is { } problem
                ? new Objection(QuarantineKind.BadValue, problem)
            : details is null
                ? new Objection(
                    QuarantineKind.UnknownComponent,
                    new Problem(
                        $"{Problem.Quote(reading.Component!)} is not in the register.",
                        "Correct the id, or register the component."
                    )
                )
            : !confirmed && ReadingRules.CheckUnit(reading.ThicknessMm, details) is { } doubt
                ? new Objection(
                    QuarantineKind.UnlikelyValue,
                    new Problem(doubt, "Correct it, or confirm that it is right.")
                )
            : null;
        if (objection is null)
        {
            stored[reading.Id!] = reading;
            transaction.Append(reading.Component!, new WallMeasured(reading, stamp));
            Appended++;
        }

        return objection;
    }

    public static Problem Conflict(Reading earlier) =>
        new Problem(
            $"The id {Problem.Quote(earlier.Id)} is stored with other content: {earlier.ThicknessMm:G6} mm at {Problem.Quote(earlier.Component)} on {earlier.Date:O}.",
            "Give a new reading an id of its own. To change the stored one, record a correction."
        );
}
