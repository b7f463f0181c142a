using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats;

/// <summary>One threat on one piece. A forecast reads its cells through this, which keeps the working.</summary>
internal sealed class ThreatCase(Threat threat, PieceFacts piece)
{
    public PieceFacts Piece => piece;

    public EquipmentRow Row => piece.Row;

    /// <summary>Also take the worst for a cell that is otherwise taken to be harmless when it is empty.</summary>
    public bool IsAtWorst { get; init; }

    /// <summary>Whether such a cell was empty.</summary>
    public bool CouldBeWorse { get; private set; }

    /// <summary>An engineer's, which takes the place of the tables'.</summary>
    public Susceptibility? Overruled { get; init; }

    /// <summary>It is at least this, whatever the tables say.</summary>
    public Susceptibility Least { get; init; }

    public List<WorkingLine> Inputs { get; } = [];

    /// <summary>The empty cells for which the worst was taken.</summary>
    public List<Field> Assumed { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>What has been found of this threat, repaired or not.</summary>
    public List<InspectionEntry> Damage => field ??= piece.Log.Damage(threat.Id);

    public bool IsUnrepaired => piece.Log.Unrepaired(threat.Id).Count > 0;

    public T Table<T>(MethodTable<T> table)
        where T : class => piece.Tables.Get(table);

    public double Number(Field field, double worst) => Number(field, Row.Number(field), worst);

    /// <param name="known">What the cell says, or what follows from other cells.</param>
    public double Number(Field field, double? known, double worst) =>
        Read(field, CellValue.Of(known), new CellValue(worst)).Number!.Value;

    public string Text(Field field, string worst) => Read(field, Row.Cell(field), new CellValue(worst)).Text!;

    public bool IsYes(Field field, bool worst) => Text(field, worst ? "yes" : "no") == "yes";

    /// <summary>For a cell that is taken to say no until it is filled in, but at worst.</summary>
    public bool IsKnownToBe(Field field)
    {
        CouldBeWorse |= !Row.Has(field);
        return Row.IsYes(field) ?? (IsAtWorst || piece.History.IsEmptied(field));
    }

    public DateOnly InService() =>
        Read(EquipmentColumns.Installed, CellValue.Of(piece.Log.InService), CellValue.Of(PieceFacts.LongAgo)!)
            .AsDate()!
            .Value;

    /// <summary>When it was built, or since.</summary>
    public bool IsHeatTreated()
    {
        if (piece.Log.Work(EquipmentWork.HeatTreated) is not [.., var treatment])
        {
            return IsYes(ServiceColumns.HeatTreated, worst: false);
        }

        Show(ServiceColumns.HeatTreated.Label, $"on {treatment.Date.Iso()}");
        return true;
    }

    public void Show(string label, string text) => Inputs.Add(new WorkingLine(label, text));

    public void Show(List<(DateOnly Date, char Grade)> credits) =>
        Show(
            "Inspections that count",
            credits.Count == 0 ? "none" : string.Join(", ", credits.Select(one => $"{one.Grade} on {one.Date.Iso()}"))
        );

    private CellValue Read(Field field, CellValue? known, CellValue worst)
    {
        if (!Inputs.Exists(line => line.Label == field.Label))
        {
            Inputs.Add(new WorkingLine(field.Label, EquipmentWording.Cell(known ?? worst, field), known is null));
            if (known is null)
            {
                Assumed.Add(field);
            }
        }

        return known ?? worst;
    }
}
