using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Inspections;

/// <summary>Finds what an engineer means by the name of a threat or a task.</summary>
internal static class Subjects
{
    /// <summary>The model's, and then the threats that engineers have added to this piece.</summary>
    public static IEnumerable<Subject> Of(ModelVersion model, EquipmentHistory history) =>
        model.Subjects.Concat(OwnThreat.Of(history));

    /// <summary>For what is stored, which a plan must read with the model that made it.</summary>
    public static Subject? WithId(string? id, ModelVersion model, EquipmentHistory history) =>
        Of(model, history).FirstOrDefault(subject => subject.Id == id);

    public static Subject? Find(string name, EquipmentHistory history)
    {
        var key = Words.Key(name);
        return Of(ModelVersion.Newest, history)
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
                : $"{Problem.Quote(name ?? "")} is not a known threat. Give one of {string.Join(", ", Of(ModelVersion.Newest, history).Select(subject => subject.Id))}; or add it to the equipment first."
        );
}
