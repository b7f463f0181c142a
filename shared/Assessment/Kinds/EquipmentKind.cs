using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Kinds;

/// <summary>Equipment that is neither a vessel nor a pipe. Each kind has a folder, and a model version lists those that it knows.</summary>
/// <param name="id">As the table of kinds' names gives it.</param>
internal abstract class EquipmentKind(string id, KindThreat threat)
{
    public string Id => id;

    /// <summary>The way of failing that only this kind has.</summary>
    public KindThreat Threat => threat;

    /// <summary>Whether it also thins, and meets the threats that vessels do.</summary>
    public virtual bool HasWalls => false;

    /// <summary>Whether a piece's figures rest on the records of others of its kind.</summary>
    public virtual bool HasPeers => false;

    /// <summary>They take the place of those of vessels and pipes.</summary>
    public virtual IReadOnlyList<CodeInspection> CodeInspections => [];

    /// <summary>The ids of other equipment whose rows a piece reads.</summary>
    public virtual IEnumerable<string> Serves(EquipmentRow row) => [];

    /// <summary>Those that its threat does not give.</summary>
    public virtual IEnumerable<Panel> Panels(PieceFacts piece) => [];

    public abstract ListedConsequence ConsequenceOf(EquipmentRow row, PlantEquipment plant);

    /// <param name="what">What has no computed consequence, such as "a tank".</param>
    protected static ListedConsequence Typed(EquipmentRow row, PlantEquipment plant, string what)
    {
        var cause = $"Level 1 does not cover {what}";
        return ListedConsequence.Typed(row, plant.Settings.Plant.Risk) is { } typed
            ? new ListedConsequence(typed with { Notes = [$"{cause}, so the typed consequence is taken."] }, null)
            : new ListedConsequence(
                null,
                new OutsideMethod(
                    ConsequenceColumns.FailureCost,
                    $"{cause}. To give it a risk, type a failure cost or a consequence category."
                )
            );
    }
}
