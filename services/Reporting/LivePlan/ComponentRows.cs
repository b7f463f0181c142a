using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.LivePlan;

/// <summary>What a component's row said before it was replaced.</summary>
internal sealed record Standing(int Tier, DateOnly? Due, string[] Flags, string Equipment);

/// <summary>
/// Writes the live plan's rows. What is searched and sorted lies in a narrow table, which is quick to scan, and the figures in another.
/// The circuit is part of the key because a component that moves is, for a moment, in two.
/// </summary>
internal static class ComponentRows
{
    /// <summary>Each piece of equipment's share of the circuit, from the rows of its walls in service.</summary>
    private static readonly string RollUp = $"""
        with dropped as (delete from reporting.parts where circuit = $1 and (not $2 or equipment = any($3)))
        insert into reporting.parts
        select distinct on (site, process_unit, equipment)
            circuit, site, process_unit, equipment, id, tier, due, risk, min(due) over part, count(*) over part,
            count(*) filter (where due < $4) over part,
            count(*) filter (where flags && array['{ComponentFlags.BelowMinimum}', '{ComponentFlags.PossibleHole}']) over part,
            count(*) filter (where tier = any($5)) over part
        from reporting.components
        where circuit = $1 and due is not null and (not $2 or equipment = any($3))
        window part as (partition by site, process_unit, equipment)
        order by site, process_unit, equipment, tier, due, risk desc, id
        """;

    /// <param name="isPartial">The circuit's other components stay as they are.</param>
    public static async Task<Dictionary<string, Standing>> ReplaceAsync(
        LockedTransaction transaction,
        string circuit,
        ResultVersion version,
        IReadOnlyList<ComponentAssessment> components,
        bool isPartial,
        CancellationToken cancellation
    )
    {
        var before = (
            await transaction.Sql.ListAsync(
                $"""
                with gone as (delete from reporting.components where circuit = $1 {(
                    isPartial ? "and id = any($2)" : ""
                )} returning *),
                    figures as (delete from reporting.figures where circuit = $1 and id = any(array(select id from gone)))
                select id, tier, due, flags, equipment from gone
                """,
                isPartial ? [circuit, components.Select(component => component.Id).ToArray()] : [circuit],
                row =>
                    (
                        row.GetString(0),
                        new Standing(
                            row.GetInt32(1),
                            row.GetFieldValue<DateOnly?>(2),
                            row.GetFieldValue<string[]>(3),
                            row.GetString(4)
                        )
                    ),
                cancellation
            )
        ).ToDictionary();
        await transaction.CopyAsync(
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
        await transaction.CopyAsync(
            "reporting.figures",
            components.Select(c => new object?[] { c.Id, circuit, version.Position, StoredJson.Write(c) }),
            cancellation
        );
        var equipment = components
            .Select(component => component.Place?.Equipment ?? PlantPart.None)
            .Union(before.Values.Select(old => old.Equipment));
        transaction.WriteAtCommit(
            RollUp,
            [circuit, isPartial, equipment.ToArray(), version.AsOf, Ranking.TiersOf(RiskLevel.High)]
        );
        return before;
    }

    private static string SearchText(ComponentAssessment component) =>
        string.Join('\n', [component.Id, component.Circuit, .. component.Attributes?.Values ?? []]).ToUpperInvariant();
}
