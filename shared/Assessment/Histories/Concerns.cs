using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Assessment.Histories;

/// <summary>
/// A concern stays on record once it is closed, so that importing its file again does not raise it anew.
/// </summary>
internal sealed record RecordedConcern(WallConcern Concern, bool IsClosed = false);

internal static class Concerns
{
    private const string OfRemark = "remark/";

    /// <summary>The concerns of the present wall that no decision had closed by a day, oldest first.</summary>
    public static List<WallConcern> OpenOn(DateOnly asOf, ComponentHistory history)
    {
        var raised = history
            .Concerns.Where(recorded => !recorded.IsClosed && !IsStored(recorded.Concern, history))
            .Select(recorded => recorded.Concern);
        var remarked = OfRemarks(history).Where(concern => !history.ClosedRemarks.Contains(concern.Id));
        return OfPresentWall(raised.Concat(remarked), history, asOf, history.LateRecords);
    }

    /// <summary>Such a concern has no fact of its own. It follows from a reading's or a round's note, by whichever door.</summary>
    public static bool IsOfRemark(string? id) => id?.StartsWith(OfRemark, StringComparison.Ordinal) == true;

    public static List<WallConcern> OfPresentWall(
        IEnumerable<WallConcern> concerns,
        ComponentHistory history,
        DateOnly asOf,
        IReadOnlyList<string> lateRecords
    ) =>
        [
            .. concerns
                .Where(concern =>
                    concern.Date <= asOf
                    && !history.Replacements.Any(one =>
                        one.On <= asOf
                        && (one.On > concern.Date || (one.On == concern.Date && !IsAmong(concern, lateRecords)))
                    )
                )
                .OrderBy(concern => concern.Date)
                .ThenBy(concern => concern.Id, StringComparer.Ordinal),
        ];

    public static string EntryOf(FieldNoteRecorded note) => $"{note.Entry}/{note.Revision}";

    /// <param name="records">The ids of readings, notes and concerns.</param>
    public static bool IsAmong(WallConcern concern, IReadOnlyList<string> records) =>
        records.Contains(IsOfRemark(concern.Id) ? concern.Id[OfRemark.Length..] : concern.Id);

    /// <summary>Null unless the remark reports a leak, a hole or a crack.</summary>
    public static WallConcern? OfRemarkOn(string id, string component, DateOnly date, string? remark) =>
        Remarks.FindingIn(remark) is { } kind
            ? new WallConcern(OfRemark + id, component, date, $"The remark is “{remark!.Trim()}”.").Of(kind)
            : null;

    // A value that was refused for its unit has come in after all, and the reading now speaks for itself.
    private static bool IsStored(WallConcern concern, ComponentHistory history) =>
        concern is { InQuarantine: false, ThicknessMm: not null }
        && history.Readings.Any(recorded => concern.IsStoredAs(recorded.Reading));

    private static IEnumerable<WallConcern> OfRemarks(ComponentHistory history)
    {
        var id = history.Details.Id;
        var ofReadings = history
            .Readings.Where(recorded =>
                recorded.Reading.Note is not null
                && (recorded.Status != ReadingStatus.Excluded || history.KeptRemarks.Contains(recorded.Reading.Id))
            )
            .Select(recorded => recorded.Reading)
            .Select(reading => OfRemarkOn(reading.Id, id, reading.Date, reading.Note));

        // Every revision of a note counts, so that changing it closes nothing.
        var ofNotes = history.FieldNotes.SelectMany(
            note => new[] { note.Text, note.NoAccess },
            (note, text) => OfRemarkOn(EntryOf(note), id, note.On, text)
        );
        return ofReadings.Concat(ofNotes).OfType<WallConcern>().DistinctBy(concern => (concern.Date, concern.Text));
    }
}
