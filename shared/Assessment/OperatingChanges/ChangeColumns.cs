using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.OperatingChanges;

/// <summary>The columns of a sheet of changes, and the cells of the equipment list that a change may set.</summary>
internal static class ChangeColumns
{
    public static readonly Field Reference = new("reference", "Reference", Quantity.Text)
    {
        Pattern = "ref(erence)?|moc(no|number|ref|reference)?",
        Help = "Its number in your management of change.",
    };

    public static readonly Field From = new("from", "Holds from", Quantity.Date)
    {
        Pattern = "(holds|effective)?(from|date)",
        Help = "The day from which it holds, past or future.",
    };

    public static readonly Field Description = new("description", "What changes, and why", Quantity.Text)
    {
        Help = "It is required.",
    };

    public static readonly Field Throughput = new("throughput_factor", "Throughput, times the old", Quantity.Number)
    {
        Help = "Such as 1.2 for a fifth more.",
        Bounds = new Bounds(0.01, 100),
    };

    public static readonly Field Rate = new("rate_factor", "Corrosion rate, times the old", Quantity.Number)
    {
        Help = "By default it goes with the throughput. Without either, a new service brings the next reading forward.",
        Bounds = new Bounds(0.01, 100),
    };

    /// <summary>What they change can change how fast a wall corrodes.</summary>
    private static readonly string[] OfService =
    [
        ConsequenceColumns.Fluid.Header,
        ConsequenceColumns.Phase.Header,
        EquipmentColumns.Material.Header,
        Materials.Class.Header,
        ServiceColumns.FreeWater.Header,
        "sulfur",
        "amine",
        .. Measured.All.Select(one => one.Header),
    ];

    /// <summary>What a piece is, and where, does not change with its operation.</summary>
    private static readonly Field[] Fixed =
    [
        EquipmentColumns.Site,
        EquipmentColumns.ProcessUnit,
        EquipmentColumns.Kind,
        EquipmentColumns.Description,
        EquipmentColumns.Installed,
        EquipmentColumns.Retired,
        EquipmentColumns.Nominal,
        EquipmentColumns.Diameter,
        EquipmentColumns.Nps,
        EquipmentColumns.Schedule,
        ConsequenceColumns.InventoryGroup,
    ];

    public static IReadOnlyList<Field> Changeable { get; } = [.. ModelVersion.Newest.EquipmentFields.Except(Fixed)];

    public static IReadOnlyList<Field> Own { get; } =
    [Reference, From, Description, WindowColumns.Equipment, WindowColumns.Circuit, Throughput, Rate];

    public static bool IsNewService(OperatingChange change) => change.Values.Keys.Any(OfService.Contains);

    public static OperatingChange Read(IReadOnlyDictionary<Field, object?> row)
    {
        string? Text(Field field) => (string?)row.GetValueOrDefault(field);
        return new OperatingChange(
            Text(Reference) ?? "",
            (DateOnly?)row.GetValueOrDefault(From) ?? default,
            Text(Description) ?? ""
        )
        {
            Equipment = Words.ListIn(Text(WindowColumns.Equipment)),
            Circuits = Words.ListIn(Text(WindowColumns.Circuit)),
            ThroughputFactor = (double?)row.GetValueOrDefault(Throughput),
            RateFactor = (double?)row.GetValueOrDefault(Rate),
            Values = row.Where(cell => cell.Value is not null && !Own.Contains(cell.Key))
                .ToDictionary(cell => cell.Key.Header, cell => CellValue.Of(cell.Value)),
        };
    }

    /// <summary>The reverse of <see cref="Read"/>, with these further columns empty.</summary>
    public static Dictionary<Field, object?> Cells(OperatingChange change, IEnumerable<Field> further)
    {
        var cells = further
            .Union(Changeable.Where(column => change.Values.ContainsKey(column.Header)))
            .ToDictionary(column => column, column => change.Values.GetValueOrDefault(column.Header)?.For(column));
        cells[Reference] = change.Reference;
        cells[From] = change.From == default ? null : change.From;
        cells[Description] = change.Description;
        cells[WindowColumns.Equipment] = string.Join("; ", change.Equipment);
        cells[WindowColumns.Circuit] = string.Join("; ", change.Circuits);
        cells[Throughput] = change.ThroughputFactor;
        cells[Rate] = change.RateFactor;
        return cells;
    }
}
