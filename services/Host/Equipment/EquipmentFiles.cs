using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Host.Cli;
using RbiPlatform.Ingestion.Equipment;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Equipment;

/// <summary>The files that say what the equipment is, for a command that needs no server.</summary>
internal static class EquipmentFiles
{
    /// <summary>Writes the file's notes and warnings to standard error.</summary>
    /// <exception cref="RefusedException">The file has errors.</exception>
    public static PlantHistory Read(SourceFile list, TableOptions options, PlantHistory plant)
    {
        var log = new FindingLog();
        var file = new EquipmentListFile(list, options, EquipmentList.Empty, 0, log);
        ThrowIfRefused(log);
        var listed = plant.Under(file.List);
        file.Advise(listed.Equipment, plant.Components.Select(wall => wall.OwnRow));
        foreach (var finding in log.Findings)
        {
            Terminal.Warn($"{finding}");
        }

        return listed;
    }

    /// <summary>The cells of a list that is only tried, and laid over another.</summary>
    public static List<EquipmentRow> Changes(SourceFile list)
    {
        var log = new FindingLog();
        var file = new EquipmentListFile(list, new TableOptions(), EquipmentList.Empty, 0, log);
        ThrowIfRefused(log);
        log.Findings.ToList().ForEach(finding => Terminal.Warn($"{finding}"));
        return file.Stated;
    }

    private static void ThrowIfRefused(FindingLog log)
    {
        if (log.Count(Severity.Error) + log.Count(Severity.Fatal) is > 0 and var errors)
        {
            throw new RefusedException(IntakeResult.Summarise(log.Findings, errors));
        }
    }
}
