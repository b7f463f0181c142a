using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Host.Equipment;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Fields;

namespace RbiPlatform.Host.Operating;

/// <summary>A table with a row for each change of operation, for the commands that need no server.</summary>
internal static class ChangeSheet
{
    /// <exception cref="RefusedException">The file has errors.</exception>
    public static List<OperatingChange> Read(SourceFile file, TableOptions options, PlantHistory plant, DateOnly asOf)
    {
        var (log, list) = (new FindingLog(), plant.Equipment.List);
        var names = new PlantNames(list, [.. plant.Components.Select(wall => wall.OwnRow)]);
        List<OperatingChange> changes = [];
        foreach (var row in new DeclaredTable(file, options, EquipmentSheets.Changes, log).Rows())
        {
            try
            {
                var change = OperatingChangeRules.Standardised(ChangeColumns.Read(row.Values), list, names, asOf);
                changes.Add(
                    changes.Exists(other =>
                        other.Reference.Equals(change.Reference, StringComparison.OrdinalIgnoreCase)
                    )
                        ? throw new RefusedException(
                            $"{Problem.Quote(change.Reference)} stands in an earlier row too. Give each row its own reference."
                        )
                        : change
                );
            }
            catch (RefusedException refusal)
            {
                log.Error(row.Number, new Problem(refusal.Message, ""));
            }
        }

        EquipmentFiles.Report(log);
        return changes;
    }

    public static PlantHistory Apply(IEnumerable<OperatingChange> changes, PlantHistory plant) =>
        plant.Under(
            changes.Aggregate(plant.Equipment.List, (list, change) =>
                OperatingChangeRules.Trying(list, change, ChangeStates.Applied)
            )
        );
}
