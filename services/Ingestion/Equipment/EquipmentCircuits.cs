using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Equipment;

/// <summary>Finds the circuits on which a change of the equipment list bears.</summary>
internal static class EquipmentCircuits
{
    /// <summary>Those with a wall that takes something else from its equipment after these facts, or is run otherwise.</summary>
    public static async Task<List<string>> ChangedByAsync(
        Sql sql,
        PlantEquipment before,
        IEnumerable<EquipmentFact> facts,
        CancellationToken cancellation
    )
    {
        var after = new PlantEquipment(before.List.With(facts), before.Settings);
        var reach = OperatingReach.Between(before.List, after.List);
        string[] changed =
        [
            .. after
                .List.AffectedSince(before.List)
                .Where(id => after.BasisOf(id) != before.BasisOf(id))
                .Union(reach.Equipment),
        ];
        if (changed.Length == 0 && reach.IsEmpty)
        {
            return [];
        }

        await FillInAsync(sql, cancellation);
        return await sql.ListAsync<string>(
            "select distinct circuit from ingestion.components where equipment = any($1) or circuit = any($2)",
            [changed, reach.Circuits.ToArray()],
            cancellation
        );
    }

    /// <summary>As the index has it, where "" stands for none.</summary>
    public static string NameIn(ComponentDetails row) => NamedAttribute.Equipment.Of(row) ?? "";

    /// <summary>Rows that an earlier release wrote have no name yet, and SQL cannot tell it from their many headers.</summary>
    private static async Task FillInAsync(Sql sql, CancellationToken cancellation)
    {
        var rows = await sql.ListJsonAsync<ComponentDetails>(
            "select details from ingestion.components where equipment is null",
            [],
            cancellation
        );
        if (rows.Count > 0)
        {
            await sql.ExecuteAsync(
                "update ingestion.components wall set equipment = named.equipment from unnest($1, $2) named (id, equipment) where wall.id = named.id",
                [rows.Select(row => row.Id).ToArray(), rows.Select(NameIn).ToArray()],
                cancellation
            );
        }
    }
}
