using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Operating;

/// <summary>The circuits and the equipment that a plant has, on its list or in its register.</summary>
internal sealed class PlantNames(EquipmentList list, IReadOnlyCollection<ComponentDetails> register)
{
    private readonly HashSet<string> circuits = [.. register.Select(row => row.Circuit)];
    private readonly HashSet<string?> withWalls = [.. register.Select(NamedAttribute.Equipment.Of)];

    public List<string> Unknown(IEnumerable<string> ofCircuits, IEnumerable<string> ofEquipment) =>
        [
            .. ofCircuits.Where(id => !circuits.Contains(id)),
            .. ofEquipment.Where(id => !withWalls.Contains(id) && list.RowOf(id) is null),
        ];
}
