using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.History;
using RbiPlatform.History.Results;

namespace RbiPlatform.DesignOptimization.Equipment;

/// <summary>Each proposal leaves here what equipment needs of its walls, so that no circuit is read whole for one piece.</summary>
internal static class EquipmentWalls
{
    /// <summary>Also marks their equipment as waiting, and that which a wall has left.</summary>
    public static void SaveAtCommit(
        LockedTransaction transaction,
        string circuit,
        Versioned<CircuitAssessment> proposal
    )
    {
        var walls = proposal.Value.Components.Select(EquipmentWall.Of).OfType<EquipmentWall>().ToArray();
        var equipment = Array.ConvertAll(walls, wall => wall.Place.Equipment!);
        string[] changed = proposal.IsPartial ? [.. proposal.Value.Components.Select(wall => wall.Id)] : [];
        transaction.WriteAtCommit(
            $"""
            with gone as (
                delete from design.equipment_walls where circuit = $1 and {(
                proposal.IsPartial ? "id = any($2)" : "id <> all($2)"
            )}
                returning equipment)
            insert into design.equipment_waiting (equipment, position)
            select equipment, $4 from (select equipment from gone union select unnest($3)) touched
            """,
            [circuit, changed, equipment, proposal.Version.Position]
        );
        if (walls.Length > 0)
        {
            transaction.WriteAtCommit(
                "insert into design.equipment_walls select $1, id, equipment, $2, body from unnest($3, $4, $5) wall (id, equipment, body)",
                [
                    circuit,
                    proposal.Version.Position,
                    Array.ConvertAll(walls, wall => wall.Id),
                    equipment,
                    Array.ConvertAll(walls, StoredJson.Write),
                ]
            );
        }
    }

    /// <summary>A wall that moves is in two circuits for a moment, and the later one counts.</summary>
    public static async Task<ILookup<string, EquipmentWall>> OfAsync(
        Sql sql,
        IEnumerable<string> equipment,
        CancellationToken cancellation
    )
    {
        var walls = await sql.ListJsonAsync<EquipmentWall>(
            "select distinct on (id) body from design.equipment_walls where equipment = any($1) order by id, position desc",
            [equipment.ToArray()],
            cancellation
        );
        return walls.ToLookup(wall => wall.Place.Equipment!);
    }
}
