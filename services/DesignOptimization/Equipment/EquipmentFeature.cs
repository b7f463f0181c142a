using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization.Equipment;

internal sealed class EquipmentFeature : IFeature
{
    public Task RebuildAsync(
        IServiceProvider services,
        LockedTransaction transaction,
        CancellationToken cancellation
    ) =>
        transaction.Sql.ExecuteAsync(
            "truncate design.equipment_walls, design.equipment_waiting, design.equipment_progress",
            [],
            cancellation
        );
}
