using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Equipment;
using RbiPlatform.Ingestion.Recording;

namespace RbiPlatform.Ingestion.Previews;

/// <summary>The circuits and the equipment on which a decision bears.</summary>
/// <param name="Equipment">By id, the circuits of its walls.</param>
internal sealed record DecisionReach(List<string> Circuits, Dictionary<string, string[]> Equipment)
{
    /// <param name="changed">The walls that it names, as they would be.</param>
    public static async Task<DecisionReach> OfAsync(
        IHistorySource source,
        Dictionary<string, ComponentHistory?> changed,
        PlantEquipment present,
        PlantEquipment tried
    )
    {
        var left = (await source.RegisterAsync(changed.Keys)).Values.Select(row => row.Circuit);
        var named = left.Union(
            changed.Values.OfType<ComponentHistory>().Select(component => component.Details.Circuit)
        );
        if (tried.List == present.List && tried.Settings == present.Settings)
        {
            return new DecisionReach([.. named], []);
        }

        var register = (await source.RegisterAsync(null)).Values;
        var circuitsOf = register.ToLookup(EquipmentCircuits.NameIn, row => row.Circuit);
        var operating = OperatingReach.Between(present.List, tried.List);
        var ids = tried.WithDependents([.. tried.List.AffectedSince(present.List), .. operating.Equipment]);
        var run = register.Where(row => operating.Circuits.Contains(row.Circuit)).ToList();
        ids.UnionWith(run.Select(NamedAttribute.Equipment.Of).OfType<string>());
        named = named.Union(run.Select(row => row.Circuit));
        if (tried.Settings != present.Settings)
        {
            ids.UnionWith(tried.List.Rows.Select(row => row.Id));
        }

        bool HasOtherSettings(string circuit) =>
            JsonMerge
                .Differing(
                    JsonMerge.ToObject(present.Settings.For(circuit)),
                    JsonMerge.ToObject(tried.Settings.For(circuit))
                )
                .Any();

        var equipment = ids.Order(StringComparer.Ordinal)
            .ToDictionary(id => id, id => circuitsOf[id].Distinct().ToArray());
        var withOtherSettings = register
            .Select(row => row.Circuit)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Where(HasOtherSettings);
        return new DecisionReach(
            [.. named.Union(withOtherSettings).Union(equipment.Values.SelectMany(circuits => circuits))],
            equipment
        );
    }

    /// <summary>The ids of the equipment that has no wall outside these circuits.</summary>
    public List<string> EquipmentWithin(IEnumerable<string> circuits)
    {
        var assessed = circuits.ToHashSet();
        return [.. Equipment.Where(piece => assessed.IsSupersetOf(piece.Value)).Select(piece => piece.Key)];
    }
}
