using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats;

/// <summary>Turns unscreened threats into questions for the plant.</summary>
internal static class ScreeningQueue
{
    public static string QuestionOf(Field field) => field.Question ?? $"What is its {field.Label.ToLowerInvariant()}?";

    /// <summary>A threat that waits for two answers is half settled by each.</summary>
    public static List<ScreeningQuestion> Of(IEnumerable<EquipmentAssessment> equipment)
    {
        var fields = ModelVersion.Newest.EquipmentFields.ToDictionary(field => field.Header);
        var open =
            from piece in equipment
            from threat in piece.Unscreened
            from column in threat.Columns
            select (piece.Id, Threat: threat, Column: column);
        return
        [
            .. open.GroupBy(one => one.Column)
                .OrderByDescending(asked => asked.Sum(one => 1.0m / one.Threat.Columns.Count))
                .ThenBy(asked => asked.Key, StringComparer.Ordinal)
                .Select(asked => new ScreeningQuestion(
                    asked.Key,
                    QuestionOf(fields[asked.Key]),
                    [.. asked.Select(one => one.Threat.Title).Distinct().Order(StringComparer.Ordinal)],
                    [.. asked.Select(one => one.Id).Distinct().Order(StringComparer.Ordinal)],
                    asked.Count()
                )),
        ];
    }
}
