using System.Collections.Immutable;
using RbiPlatform.Assessment.Inspections;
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
}

/// <summary>All that has been recorded under one id, oldest first.</summary>
internal sealed class EquipmentHistory(string id, ImmutableList<EquipmentEntry> entries)
{
    public string Id => id;

    public ImmutableList<EquipmentEntry> Entries => entries;

    public IEnumerable<EquipmentEntry> Standing => entries.Where(entry => entry.Withdrawal is null);

    /// <summary>Null if it is not on the list.</summary>
    public EquipmentRow? Row { get; } = RowOf(id, entries.Where(entry => entry.Withdrawal is null));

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
