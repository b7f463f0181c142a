using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.OperatingChanges;

internal static class ChangeWording
{
    /// <summary>A note for each change that no longer gives a piece all its values.</summary>
    public static IEnumerable<string> Overridden(EquipmentHistory piece) =>
        piece
            .Changes.Reverse()
            .SelectMany(applied => applied.Change.Values, (applied, cell) => (applied.Change.Reference, Cell: cell))
            .DistinctBy(set => set.Cell.Key)
            .Where(set => piece.Row!.Values.GetValueOrDefault(set.Cell.Key) != set.Cell.Value)
            .GroupBy(set => set.Reference, set => set.Cell.Key)
            .Select(cells =>
                $"The list was edited after {cells.Key} took hold, and goes before it for {string.Join(", ", cells)}. If the change still holds, put its values into the list."
            );

    public static string Sentence(OperatingChange change) =>
        $"From {change.From.Iso()}, for {Problem.List(change.Equipment.Concat(change.Circuits))}: {What(change)}.";

    /// <summary>Such as "Fluid = naphtha; Throughput × 1.2".</summary>
    public static string What(OperatingChange change)
    {
        string?[] parts =
        [
            .. ModelVersion
                .Newest.EquipmentFields.Where(column => change.Values.ContainsKey(column.Header))
                .Select(column => $"{column.Label} = {EquipmentWording.Cell(change.Values[column.Header], column)}"),
            change.ThroughputFactor is { } throughput ? $"Throughput × {throughput:0.##}" : null,
            change.RateFactor is { } rate ? $"Corrosion rate × {rate:0.##}" : null,
        ];
        return string.Join("; ", parts.OfType<string>());
    }

    /// <summary>Which of some changes were applied, took hold or were dropped between two days, a sentence for each.</summary>
    public static IEnumerable<string> Between(
        EquipmentList before,
        DateOnly first,
        EquipmentList after,
        DateOnly last,
        Func<OperatingChange, bool> bears
    )
    {
        List<OperatingChange> AppliedIn(EquipmentList list) =>
            [.. list.Changes.Applied.Select(one => one.Change).Where(bears)];
        var (then, now) = (AppliedIn(before), AppliedIn(after));
        return now.Where(change => !then.Contains(change) || (change.From > first && change.From <= last))
            .Select(change => $"The change {change.Reference} holds from {change.From.Iso()}: {What(change)}.")
            .Concat(then.Except(now).Select(change => $"The change {change.Reference} was dropped."));
    }

    public static string Summary(ChangeImpact impact)
    {
        var voided = impact.Equipment.Sum(piece => piece.Voids.Count) + impact.Walls.Sum(wall => wall.Voids.Count);
        return $"{Format.Count(impact.Equipment.Sum(piece => piece.NewThreats.Count), "new threat")}, "
            + $"{Format.Count(impact.Walls.Count(wall => wall.After.Due < wall.Before.Due), "wall")} due sooner, and {Format.Count(voided, "decision")} voided.";
    }

    public static string Step(EquipmentImpact piece, Func<PieceFigures, string?> text) =>
        Step(text(piece.Before), text(piece.After));

    public static string Step(WallImpact wall, Func<WallFigures, string?> text) =>
        Step(text(wall.Before), text(wall.After));

    public static string Follows(EquipmentImpact piece)
    {
        string?[] sentences =
        [
            piece.NewThreats is [] ? null : $"Becomes credible: {string.Join(", ", piece.NewThreats)}.",
            piece.NewQuestions is [] ? null : $"Needs screening again: {string.Join(", ", piece.NewQuestions)}.",
            .. piece.Voids,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string Follows(WallImpact wall) =>
        string.Join(' ', wall.After.Due == wall.Before.Due ? wall.Voids : wall.Voids.Append(wall.After.Reason));

    private static string Step(string? before, string? after) =>
        before == after ? after ?? Format.Missing : $"{before ?? Format.Missing} → {after ?? Format.Missing}";
}
