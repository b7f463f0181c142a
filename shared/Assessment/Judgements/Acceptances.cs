using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Judgements;

/// <summary>An engineer's acceptance of damage, or of a threat that has no factor.</summary>
/// <param name="Lapsed">Why it no longer holds. Null while it does.</param>
internal sealed record ThreatAcceptance(Judged Given, string? Lapsed);

internal static class Acceptances
{
    /// <summary>Whatever is assessed as fit is so for a pressure and a temperature.</summary>
    private static readonly Field[] Loads =
    [
        EquipmentColumns.DesignPressure,
        ConsequenceColumns.OperatingPressure,
        ConsequenceColumns.OperatingTemperature,
    ];

    /// <summary>Null if there is none.</summary>
    public static ThreatAcceptance? Of(Subject subject, PieceFacts piece)
    {
        if (piece.Judgements.Latest(subject.Id, Verdicts.Accepted) is not { } given)
        {
            return null;
        }

        var cause =
            given.Judgement.Until is { } until && until < piece.AsOf ? $"It expired on {until.Iso()}."
            : piece.Log.Damage(subject.Id).Find(entry => !given.Knew(entry)) is { } later
                ? $"Damage was recorded since, on {later.Date.Iso()}."
            : piece.Judgements.ChangeSince(given, subject.Fields.Union(Loads));
        return new ThreatAcceptance(given, cause is null ? null : $"{given.By}'s acceptance no longer holds. {cause}");
    }

    /// <summary>The damage that is neither repaired nor accepted, oldest first.</summary>
    public static List<DamageFinding> OpenFindings(PieceFacts piece)
    {
        var findings = new List<DamageFinding>();

        // A threat of an engineer's own may have been withdrawn since, and its damage stays.
        foreach (
            var id in piece
                .Log.Entries.Where(entry => entry.Inspection.FoundDamage)
                .SelectMany(entry => entry.Inspection.Threats)
                .Distinct()
        )
        {
            var subject = Subjects.WithId(id, piece.Plant.Settings.Version, piece.History);
            var acceptance = subject is null ? null : Of(subject, piece);
            foreach (var entry in acceptance is { Lapsed: null } ? [] : piece.Log.Unrepaired(id))
            {
                string?[] sentences =
                [
                    $"{subject?.Title ?? id}: damage was found on {entry.Date.Iso()}, and is not repaired.",
                    entry.Inspection.Remarks,
                    acceptance?.Lapsed,
                ];
                findings.Add(
                    new DamageFinding(
                        id,
                        entry.Inspection.Id!,
                        entry.Date,
                        string.Join(' ', sentences.OfType<string>())
                    )
                );
            }
        }

        return [.. findings.OrderBy(finding => finding.Date)];
    }
}
