using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Inspections;

/// <summary>Finds what an engineer means by the name of a threat or a task.</summary>
internal static class Subjects
{
    /// <summary>The product's, and then the threats that engineers have added to this piece.</summary>
    public static IEnumerable<Subject> Of(EquipmentHistory history) =>
        ModelVersion.Newest.Subjects.Concat(OwnThreat.Of(history));

    public static Subject? Find(string name, EquipmentHistory history)
    {
        var key = Words.Key(name);
        return Of(history)
            .FirstOrDefault(subject =>
                subject.OtherNames.Append(subject.Id).Append(subject.Title).Any(known => Words.Key(known) == key)
            );
    }

    /// <exception cref="RefusedException">It is not known.</exception>
    public static Subject Get(string? name, EquipmentHistory history) =>
        Find(name ?? "", history)
        ?? throw new RefusedException(
            Words.Key(name ?? "") == Thinning.Id
                ? "Thinning is followed wall by wall. Send thicknesses as readings, and record what was seen inside under internal."
                : $"{Problem.Quote(name ?? "")} is not a known threat. Give one of {string.Join(", ", Of(history).Select(subject => subject.Id))}; or add it to the equipment first."
        );
}
