using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.History.Results;

namespace RbiPlatform.Reporting.LivePlan;

/// <summary>What a component's row said before it was replaced.</summary>
internal sealed record Standing(string Circuit, string Id, int Tier, DateOnly? Due, string[] Flags, string Equipment);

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

    /// <summary>Of a partial proposal's circuit, the other components stay as they are. Returns the rows that went.</summary>
    public static async Task<List<Standing>> ReplaceAsync(
        LockedTransaction transaction,
        IReadOnlyList<Versioned<CircuitAssessment>> proposals,
        CancellationToken cancellation
    )
    {
        var before = await DeleteAsync(transaction.Sql, proposals, cancellation);
        await transaction.CopyAsync(
            "reporting.components",
            proposals.SelectMany(proposal => proposal.Value.Components).Select(Row),
            cancellation
        );
        await transaction.CopyAsync(
            "reporting.figures",
            proposals.SelectMany(
                proposal => proposal.Value.Components,
                (proposal, wall) =>
                    new object?[] { wall.Id, wall.Circuit, proposal.Version.Position, StoredJson.Write(wall) }
            ),
            cancellation
        );

        var formerEquipment = before.ToLookup(row => row.Circuit, row => row.Equipment);
        foreach (var proposal in proposals)
        {
            var circuit = proposal.Value.Summary.Id;
            var equipment = proposal
                .Value.Components.Select(wall => wall.Place?.Equipment ?? PlantPart.None)
                .Union(formerEquipment[circuit]);
            transaction.WriteAtCommit(
                RollUp,
                [
                    circuit,
                    proposal.IsPartial,
                    equipment.ToArray(),
                    proposal.Version.AsOf,
                    Ranking.TiersOf(RiskLevel.High),
                ]
            );
        }

        return before;
    }

    private static Task<List<Standing>> DeleteAsync(
        Sql sql,
        IReadOnlyList<Versioned<CircuitAssessment>> proposals,
        CancellationToken cancellation
    )
    {
        var whole = proposals.Where(proposal => !proposal.IsPartial).Select(proposal => proposal.Value.Summary.Id);
        var walls = proposals
            .Where(proposal => proposal.IsPartial)
            .SelectMany(proposal => proposal.Value.Components)
            .ToArray();

        // Rows are found by one index lookup each. Left to join, the planner scans the table while its statistics are old.
        return sql.ListAsync<Standing>(
            """
            with gone as (
                delete from reporting.components where ctid = any(array(
                    select ctid from reporting.components where circuit = any($1)
                    union all
                    select (select ctid from reporting.components where circuit = wall.circuit and id = wall.id)
                    from unnest($2, $3) wall (circuit, id)))
                returning circuit, id, tier, due, flags, equipment),
            figures as (
                delete from reporting.figures where ctid = any(array(
                    select (select ctid from reporting.figures where id = gone.id and circuit = gone.circuit) from gone)))
            select * from gone
            """,
            [whole.ToArray(), Array.ConvertAll(walls, wall => wall.Circuit), Array.ConvertAll(walls, wall => wall.Id)],
            cancellation
        );
    }

    /// <summary>In the order of the table's columns.</summary>
    private static object?[] Row(ComponentAssessment wall) =>
        [
            wall.Circuit,
            wall.Id,
            SearchText(wall),
            Ranking.Tier(wall),
            wall.NextInspection?.Date,
            wall.Risk?.Value ?? 0,
            RiskMatrix.Cell(wall.Risk),
            wall.Flags.ToArray(),
            wall.ThicknessMm?.Mean,
            wall.RateMmPerYear?.Mean,
            wall.Horizon?.FailureProbability,
            wall.LastReading?.Date,
            wall.Place?.Site ?? PlantPart.None,
            wall.Place?.ProcessUnit ?? PlantPart.None,
            wall.Place?.Equipment ?? PlantPart.None,
            wall.Replaced,
            wall.LastReading?.ThicknessMm,
        ];

    private static string SearchText(ComponentAssessment component) =>
        string.Join('\n', [component.Id, component.Circuit, .. component.Attributes?.Values ?? []]).ToUpperInvariant();
}
