using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Dashboard.Threats;

internal static class ThreatChoices
{
    /// <summary>For a record that keeps only the id. A threat of an engineer's own is known by its name.</summary>
    public static string? TitleOf(string? id) =>
        id == Thinning.Id
            ? Thinning.Title
            : ModelVersion.Newest.Subjects.FirstOrDefault(subject => subject.Id == id)?.Title ?? id;

    /// <summary>What a piece can be inspected for, with what it has a task for first, and what is ruled out last.</summary>
    public static List<(string Id, string Title)> Of(EquipmentAssessment piece)
    {
        IEnumerable<(string Id, string Title)> all =
        [
            .. piece.Tasks.Select(task =>
                (task.Id, piece.Threats.FirstOrDefault(threat => threat.Id == task.Id)?.Title ?? task.Title)
            ),
            .. piece.Threats.Select(threat => (threat.Id, threat.Title)),
            .. piece.Unscreened.Select(threat => (threat.Id, threat.Title)),
            .. ModelVersion.Newest.CodeInspectionsOf(piece.Kind).Select(code => (code.Id, code.Title)),
            .. piece.RuledOut.Select(threat => (threat.Id, threat.Title)),
        ];
        return [.. all.DistinctBy(one => one.Id).Where(one => one.Id != Thinning.Id)];
    }
}
