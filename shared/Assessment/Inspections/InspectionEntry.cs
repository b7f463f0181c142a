using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Inspections;

/// <summary>An inspection as it stands, after its corrections.</summary>
/// <param name="Entry">Its last correction, or else its first record.</param>
/// <param name="Order">Its day, and then the position at which it was first recorded.</param>
/// <param name="Exclusion">Null while it counts.</param>
internal sealed record InspectionEntry(
    EquipmentInspection Inspection,
    EquipmentEntry Entry,
    (DateOnly Date, long Position) Order,
    InspectionExcluded? Exclusion
)
{
    public DateOnly Date => Inspection.Date;

    /// <summary>Oldest first. A correction falls with the last record of what it corrects.</summary>
    /// <param name="standing">The entries of one piece that are not withdrawn.</param>
    public static List<InspectionEntry> Of(IEnumerable<EquipmentEntry> standing)
    {
        var entries = standing.ToList();
        var exclusions = entries
            .Select(entry => entry.Fact)
            .OfType<InspectionExcluded>()
            .ToLookup(fact => fact.Inspection);
        var found = new List<InspectionEntry>();
        foreach (
            var versions in entries.Where(entry => entry.Inspection is not null).GroupBy(entry => entry.Inspection!.Id!)
        )
        {
            if (versions.FirstOrDefault(entry => entry.Fact is InspectionsRecorded) is { } first)
            {
                var last = versions.LastOrDefault(entry => entry.Fact is InspectionCorrected) ?? first;
                found.Add(
                    new InspectionEntry(
                        last.Inspection!,
                        last,
                        (last.Inspection!.Date, first.Position),
                        exclusions[versions.Key].FirstOrDefault()
                    )
                );
            }
        }

        return [.. found.OrderBy(entry => entry.Order).ThenBy(entry => entry.Inspection.Id, StringComparer.Ordinal)];
    }

    public bool IsOf(string subject) => Inspection.Threats.Contains(subject);

    /// <summary>Two of one day and one record are neither before nor after each other.</summary>
    public bool IsAfter(InspectionEntry other) => Order.CompareTo(other.Order) > 0;
}
