using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Ingestion.Inspections;

/// <summary>Takes inspections in one by one, and tells the new ones from those that are on record.</summary>
internal sealed class InspectionIntake(EquipmentList list, bool isEngineer, DateOnly today)
{
    /// <summary>A fact stays well under a megabyte.</summary>
    private const int InFact = 100;

    private readonly OrderedDictionary<(string Equipment, string Id), EquipmentInspection> taken = [];

    /// <summary>Each once, in their standard spelling.</summary>
    public IEnumerable<EquipmentInspection> All => taken.Values;

    public List<EquipmentInspection> New { get; } = [];

    public static IEnumerable<EquipmentFact> Facts(
        IEnumerable<EquipmentInspection> inspections,
        Guid record,
        string reason,
        Stamp stamp
    ) => inspections.Chunk(InFact).Select(page => new InspectionsRecorded(record, page, reason, stamp));

    /// <exception cref="RefusedException">It cannot be taken.</exception>
    public EquipmentInspection Add(EquipmentInspection given)
    {
        var inspection = InspectionRules.Standardised(given, list, today);
        var key = (inspection.Equipment, inspection.Id!);
        if (taken.TryGetValue(key, out var earlier))
        {
            return InspectionRules.Repeats(inspection, earlier)
                ? earlier
                : throw new RefusedException(
                    $"The id {Problem.Quote(inspection.Id!)} is given twice, with other content. Give each inspection its own."
                );
        }

        if (!InspectionRules.IsStored(inspection, list.HistoryOf(inspection.Equipment)!))
        {
            if (InspectionRules.NeedsEngineer(inspection) && !isEngineer)
            {
                throw new RefusedException(
                    "Only an engineer can record a repair or other work. Record the damage, and ask an engineer to close it."
                );
            }

            New.Add(inspection);
        }

        return taken[key] = inspection;
    }

    /// <summary>The list as it will stand.</summary>
    public EquipmentList After() => list.With(Facts(New, Guid.Empty, "", new Stamp(default, "")));

    /// <summary>What will not count as its sender may think.</summary>
    public IEnumerable<(EquipmentInspection Inspection, string Text)> Warnings(PlantSettings settings)
    {
        var plant = new PlantEquipment(After(), settings);
        foreach (var ofPiece in All.GroupBy(inspection => inspection.Equipment))
        {
            var piece = new PieceFacts(plant.List.HistoryOf(ofPiece.Key)!, plant, [], today.AddDays(1));
            foreach (var inspection in ofPiece)
            {
                foreach (var text in InspectionWording.Warnings(inspection, piece))
                {
                    yield return (inspection, $"{Problem.Quote(ofPiece.Key)} on {inspection.Date.Iso()}: {text}");
                }
            }
        }
    }
}
