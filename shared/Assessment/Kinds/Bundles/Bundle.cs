using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Kinds.Bundles;

/// <summary>The tubes of an exchanger. Its shell is a piece of its own.</summary>
internal sealed class Bundle() : EquipmentKind(Name, new TubeLeak())
{
    public const string Name = "bundle";

    public override bool HasPeers => true;

    public override ListedConsequence ConsequenceOf(EquipmentRow row, PlantEquipment plant) =>
        Typed(row, plant, "a leak from one side of a bundle to the other");
}
