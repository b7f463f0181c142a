using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Inspections;

/// <summary>The inspections and the work that bear on a piece on a date: none that is excluded, or was of an earlier piece.</summary>
internal sealed class InspectionLog
{
    private readonly ModelVersion model;

    public InspectionLog(EquipmentHistory history, ModelVersion model, DateOnly asOf)
    {
        this.model = model;
        var known = history.Inspections.Where(entry => entry.Exclusion is null && entry.Date <= asOf).ToList();
        Ever = known;
        var replacement = known.FindLast(entry => entry.Inspection.Work == EquipmentWork.Replaced);
        Replacement = replacement?.Inspection;
        Entries = replacement is null ? known : known.FindAll(entry => entry.IsAfter(replacement));
        InService = new[] { history.Row?.Date(EquipmentColumns.Installed), replacement?.Date }.Max();
    }

    /// <summary>Oldest first.</summary>
    public List<InspectionEntry> Entries { get; }

    /// <summary>With those of earlier pieces in its place.</summary>
    public List<InspectionEntry> Ever { get; }

    /// <summary>The latest, if it has ever been replaced.</summary>
    public EquipmentInspection? Replacement { get; }

    /// <summary>The day of its installation or its last replacement. Null if neither is known.</summary>
    public DateOnly? InService { get; }

    public List<InspectionEntry> Of(string subject) => Entries.FindAll(entry => entry.IsOf(subject));

    public List<InspectionEntry> Work(string kind) =>
        Entries.FindAll(entry => entry.Inspection.Work == kind && !(entry.Date < InService));

    /// <summary>Repaired or not.</summary>
    public List<InspectionEntry> Damage(string subject) => Of(subject).FindAll(entry => entry.Inspection.FoundDamage);

    /// <summary>A later inspection that finds nothing closes none of it.</summary>
    public List<InspectionEntry> Unrepaired(string subject)
    {
        var damage = Damage(subject);
        var repair = damage is [] ? null : Of(subject).FindLast(entry => Mends(entry.Inspection));
        return repair is null ? damage : damage.FindAll(entry => entry.IsAfter(repair));
    }

    private bool Mends(EquipmentInspection inspection) =>
        inspection.Finding == InspectionFindings.Repaired
        || (inspection.Work is not null && model.Kinds.Any(kind => kind.Threat.Work == inspection.Work));
}
