using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Kinds.ReliefValves;

/// <summary>A pressure relief valve. Its consequence is that of the worst equipment that it protects.</summary>
internal sealed class ReliefValve() : EquipmentKind(Name, new FailsToOpen())
{
    public const string Name = "relief-valve";

    public override bool HasPeers => true;

    /// <summary>Why its consequence may be greater than is known, to follow "because". Null if all that it protects has one.</summary>
    public static string? Unknown(EquipmentRow row, PlantEquipment plant) =>
        Protected(row) switch
        {
            [] => "it protects nothing that is known",
            var ids when ids.FindAll(id => FiguresOf(id, plant) is null) is [_, ..] unknown =>
                $"it protects {Problem.List(unknown)}, for which the list gives no consequence",
            _ => null,
        };

    public static List<string> Protected(EquipmentRow row) => Words.ListIn(row.Text(ValveColumns.Protects));

    public override IEnumerable<string> Serves(EquipmentRow row) => Protected(row);

    public override ListedConsequence ConsequenceOf(EquipmentRow row, PlantEquipment plant)
    {
        var typed = ListedConsequence.Typed(row, plant.Settings.Plant.Risk);
        var all = Protected(row)
            .Select(id =>
                FiguresOf(id, plant) is { } figures
                    ? figures with
                    {
                        Source = ConsequenceSources.Protected,
                        Holes = [],
                        Notes = [$"Its consequence is that of {id}, which it protects."],
                    }
                    : null
            )
            .Append(typed)
            .OfType<EquipmentConsequence>()
            .ToList();
        return all.MaxBy(figures => figures.Cost.Total) is { } dearest
            ? new ListedConsequence(
                dearest with
                {
                    Category = all.Select(figures => figures.Category).Max(StringComparer.Ordinal)!,
                },
                null
            )
            : new ListedConsequence(
                null,
                new OutsideMethod(
                    ValveColumns.Protects,
                    $"It has no consequence, because {Unknown(row, plant)}. Name listed equipment under protects, or type a failure cost."
                )
            );
    }

    private static EquipmentConsequence? FiguresOf(string id, PlantEquipment plant) =>
        plant.List.RowOf(id) is { } row && plant.Settings.Tables.KindOf(row) != Name
            ? plant.ConsequenceOf(row).Figures
            : null;
}
