using System.Text.Json;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.LivePlan;

/// <summary>What a component's row said before it was replaced.</summary>
internal sealed record Standing(int Tier, DateOnly? Due, string[] Flags);

/// <summary>
/// Writes the live plan's rows. What is searched and sorted lies in a narrow table, which is quick to scan, and the figures in another.
/// The circuit is part of the key because a component that moves is, for a moment, in two.
/// </summary>
internal static class ComponentRows
{
    public static async Task<Dictionary<string, Standing>> ReplaceAsync(
        LockedTransaction transaction,
        string circuit,
        long position,
        IReadOnlyList<ComponentAssessment> components,
        CancellationToken cancellation
    )
    {
        var before = (
            await transaction.Sql.ListAsync(
                "delete from reporting.components where circuit = $1 returning id, tier, due, flags",
                [circuit],
                row =>
                    (
                        row.GetString(0),
                        new Standing(row.GetInt32(1), row.GetFieldValue<DateOnly?>(2), row.GetFieldValue<string[]>(3))
                    ),
                cancellation
            )
        ).ToDictionary();
        await transaction.Sql.ExecuteAsync(
            "delete from reporting.figures where id = any($2) and circuit = $1",
            [circuit, before.Keys.ToArray()],
            cancellation
        );
        await CopyAsync(
            transaction,
            "reporting.components",
            components.Select(c =>
                new object?[]
                {
                    circuit,
                    c.Id,
                    SearchText(c),
                    Ranking.Tier(c),
                    c.NextInspection?.Date,
                    c.Risk?.Value ?? 0,
                    RiskMatrix.Cell(c.Risk),
                    c.Flags.ToArray(),
                    c.ThicknessMm?.Mean,
                    c.RateMmPerYear?.Mean,
                    c.Horizon?.FailureProbability,
                    c.LastReading?.Date,
                    c.Place?.Site ?? PlantPart.None,
                    c.Place?.ProcessUnit ?? PlantPart.None,
                    c.Place?.Equipment ?? PlantPart.None,
                    c.Replaced,
                    c.LastReading?.ThicknessMm,
                }
            ),
            cancellation
        );
        await CopyAsync(
            transaction,
            "reporting.figures",
            components.Select(c =>
                new object?[] { c.Id, circuit, position, JsonSerializer.SerializeToUtf8Bytes(c, ProductJson.Stored) }
            ),
            cancellation
        );
        await transaction.Sql.ExecuteAsync("delete from reporting.parts where circuit = $1", [circuit], cancellation);
        await CopyAsync(
            transaction,
            "reporting.parts",
            PlantParts.Group(components, PartLevel.Equipment).Select(walls => PartRow(circuit, walls)),
            cancellation
        );
        return before;
    }

    private static string SearchText(ComponentAssessment component) =>
        string.Join('\n', [component.Id, component.Circuit, .. component.Attributes?.Values ?? []]).ToUpperInvariant();

    private static object?[] PartRow(string circuit, IGrouping<PlantPart, ComponentAssessment> walls)
    {
        var (part, _, _, nextDue, counts) = PlantParts.Standing(walls);
        var governing = walls.First();
        return
        [
            circuit,
            part.Site,
            part.ProcessUnit,
            part.Equipment,
            governing.Id,
            Ranking.Tier(governing),
            governing.NextInspection!.Date,
            governing.Risk?.Value ?? 0,
            nextDue,
            counts.Components,
            counts.Overdue,
            counts.Failed,
            counts.HighRisk,
        ];
    }

    private static async Task CopyAsync(
        LockedTransaction transaction,
        string table,
        IEnumerable<object?[]> rows,
        CancellationToken cancellation
    )
    {
        await using var copy = await transaction.Connection.BeginBinaryImportAsync(
            $"copy {table} from stdin (format binary)",
            cancellation
        );
        foreach (var row in rows)
        {
            await copy.WriteRowAsync(cancellation, row);
        }

        await copy.CompleteAsync(cancellation);
    }
}
