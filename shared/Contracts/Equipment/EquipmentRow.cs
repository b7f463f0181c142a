using System.Collections.ObjectModel;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Contracts.Equipment;

/// <summary>A row of the equipment list, or a change to one.</summary>
/// <param name="Values">By standard header, such as <c>operating_pressure_mpa</c>. In a change, null empties a cell.</param>
public sealed record EquipmentRow(string Id, IReadOnlyDictionary<string, CellValue?> Values)
{
    internal static EquipmentRow Empty(string id) => new(id, ReadOnlyDictionary<string, CellValue?>.Empty);

    internal CellValue? Cell(Field field) => Values.GetValueOrDefault(field.Header);

    internal bool Has(Field field) => Cell(field) is not null;

    internal double? Number(Field field) => Cell(field)?.Number;

    internal string? Text(Field field) => Cell(field)?.Text;

    internal DateOnly? Date(Field field) => Cell(field)?.AsDate();

    /// <summary>Null for an empty cell, which is neither a yes nor a no.</summary>
    internal bool? IsYes(Field field) => Text(field) is { } answer ? answer == "yes" : null;

    /// <summary>This row after a change.</summary>
    internal EquipmentRow With(IEnumerable<KeyValuePair<string, CellValue?>> changes)
    {
        var values = Values.ToDictionary();
        foreach (var (header, value) in changes)
        {
            if (value is null)
            {
                values.Remove(header);
            }
            else
            {
                values[header] = value;
            }
        }

        return this with
        {
            Values = values,
        };
    }

    internal EquipmentRow With(Field field, object? value) => With([new(field.Header, CellValue.Of(value))]);

    /// <summary>The change that leads from another row to this one.</summary>
    internal Dictionary<string, CellValue?> ChangesFrom(EquipmentRow? before) =>
        Values
            .Keys.Union(before?.Values.Keys ?? [])
            .Where(header => Values.GetValueOrDefault(header) != before?.Values.GetValueOrDefault(header))
            .ToDictionary(header => header, header => Values.GetValueOrDefault(header));
}

/// <summary>The list as it stood at a position of history. Send that position with a change to it.</summary>
public sealed record EquipmentRows(long Position, IReadOnlyList<EquipmentRow> Equipment);

/// <summary>Changes to rows of the equipment list. A row that is not listed yet is added.</summary>
public sealed record EquipmentEdit(IReadOnlyList<EquipmentRow> Equipment, string? Reason = null)
{
    /// <summary>The position at which the rows were read. A cell that someone else has changed since is refused.</summary>
    public long? Since { get; init; }
}

/// <summary>One thing that was recorded of a piece of equipment.</summary>
/// <param name="Id">By which it can be withdrawn. An import's records have the import's id.</param>
/// <param name="Withdrawn">Null while it stands.</param>
public sealed record EquipmentRecord(Guid Id, Stamp Recorded, string Text, string Reason, Stamp? Withdrawn);

/// <param name="Records">Newest first.</param>
public sealed record EquipmentRecords(IReadOnlyList<EquipmentRecord> Records);
