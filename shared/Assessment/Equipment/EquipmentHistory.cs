using System.Collections.Immutable;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>What one fact says of one piece of equipment.</summary>
/// <param name="Position">Of the fact, in history.</param>
internal sealed record EquipmentEntry(EquipmentFact Fact, long Position)
{
    /// <summary>The cells that it sets. Null unless the fact describes equipment.</summary>
    public EquipmentRow? Cells { get; init; }

    /// <summary>Null unless the fact records or corrects one.</summary>
    public EquipmentInspection? Inspection { get; init; }

    /// <summary>Null unless the fact holds judgements.</summary>
    public ThreatJudgement? Judgement { get; init; }

    /// <summary>Null while it stands.</summary>
    public EquipmentEntry? Withdrawal { get; init; }

    public bool StoodAt(long position) => Position <= position && !(Withdrawal?.Position <= position);

    /// <summary>Whether it was recorded before a change took hold. What is only tried has no time, and comes last.</summary>
    public bool Precedes(AppliedChange applied) =>
        Position <= applied.Position
        || (Fact.Recorded.At != default && DateOnly.FromDateTime(Fact.Recorded.At.UtcDateTime) < applied.Change.From);
}

/// <summary>All that has been recorded under one id, oldest first.</summary>
internal sealed class EquipmentHistory(string id, ImmutableList<EquipmentEntry> entries)
{
    public string Id => id;

    public ImmutableList<EquipmentEntry> Entries => entries;

    public IEnumerable<EquipmentEntry> Standing => entries.Where(entry => entry.Withdrawal is null);

    /// <summary>Null if it is not on the list.</summary>
    public EquipmentRow? Row { get; private init; } = RowOf(id, entries.Where(entry => entry.Withdrawal is null));

    /// <summary>Those that its row is under, in the order in which they took hold.</summary>
    public IReadOnlyList<AppliedChange> Changes { get; private init; } = [];

    /// <summary>As they stand, oldest first, the excluded ones too.</summary>
    public IReadOnlyList<InspectionEntry> Inspections => field ??= InspectionEntry.Of(Standing);

    public bool HasDamage => Inspections.Any(entry => entry.Inspection.FoundDamage);

    /// <summary>Whether a cell had a value, which someone has taken out. Such a question is open again, and not merely unasked.</summary>
    public bool IsEmptied(Field column) =>
        Row?.Has(column) == false
        && entries.Exists(entry => entry is { Withdrawal: null, Cells: { } set } && set.Has(column));

    public InspectionEntry? InspectionOf(string inspection) =>
        Inspections.FirstOrDefault(entry => entry.Inspection.Id == inspection);

    public EquipmentRow? RowAt(long position) => RowOf(id, entries.Where(entry => entry.StoodAt(position)));

    public EquipmentHistory Under(IReadOnlyList<AppliedChange> changes) =>
        new(id, entries) { Row = RowUnder(changes), Changes = changes };

    public EquipmentHistory With(EquipmentRow row) => new(id, entries) { Row = row, Changes = Changes };

    /// <summary>
    /// The list's row with these changes laid over it. An edit that gives a cell a new value after a change has taken hold
    /// corrects the present, and so goes before that change.
    /// </summary>
    /// <param name="position">As the row stood then.</param>
    public EquipmentRow? RowUnder(IEnumerable<AppliedChange> changes, long position = long.MaxValue)
    {
        var stood = entries.Where(entry => entry.StoodAt(position)).ToList();
        var listed = RowOf(id, stood);
        return changes.Aggregate(listed, (row, applied) =>
        {
            var before = RowOf(id, stood.Where(entry => entry.Precedes(applied)));
            return row?.With(
                applied.Change.Values.Where(cell =>
                    before is null
                    || before.Values.GetValueOrDefault(cell.Key) == listed!.Values.GetValueOrDefault(cell.Key)
                )
            );
        });
    }

    /// <summary>Who was the last to record anything of it.</summary>
    public string ChangedBy() =>
        entries.Select(entry => entry.Withdrawal ?? entry).MaxBy(entry => entry.Position)!.Fact.Recorded.By;

    public static EquipmentRow? RowOf(string id, IEnumerable<EquipmentEntry> entries) =>
        entries.Aggregate((EquipmentRow?)null, (row, entry) => entry switch
            {
                { Cells: { } cells } => (row ?? EquipmentRow.Empty(id)).With(cells.Values),
                { Fact: EquipmentUnlisted } => null,

                // Withdrawing the row that it was made on must not take an inspection's finding away.
                { Fact: InspectionsRecorded } => row ?? EquipmentRow.Empty(id),
                _ => row,
            });
}
