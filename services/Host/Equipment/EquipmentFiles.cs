using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Host.Cli;
using RbiPlatform.Ingestion.Equipment;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Fields;

namespace RbiPlatform.Host.Equipment;

/// <summary>The files that say what the equipment is, for a command that needs no server.</summary>
internal static class EquipmentFiles
{
    /// <summary>Writes the files' notes and warnings to standard error.</summary>
    /// <exception cref="RefusedException">A file has errors.</exception>
    public static PlantHistory Read(
        IReadOnlyDictionary<PlantTable, SourceFile> files,
        TableOptions options,
        PlantHistory plant,
        DateOnly asOf
    )
    {
        var log = new FindingLog();
        var tables = new ImportedTables(plant.Equipment, plant.Components.Select(wall => wall.OwnRow), log)
        {
            Today = asOf > DateOption.Today ? asOf : DateOption.Today,
        };
        tables.Read(files, options);
        Report(log);
        return plant.Under(tables.List);
    }

    /// <summary>Each row is judged after those above it. One that is dated after the as-of date is left out.</summary>
    /// <exception cref="RefusedException">The file has errors.</exception>
    public static PlantHistory WithJudgements(SourceFile file, TableOptions options, PlantHistory plant, DateOnly asOf)
    {
        var log = new FindingLog();
        var list = plant.Equipment.List;
        foreach (var row in new DeclaredTable(file, options, EquipmentSheets.Judgements, log).Rows())
        {
            try
            {
                var given = JudgementColumns.Read(row.Values);
                var judgement = JudgementRules.Standardised(
                    given,
                    new PlantEquipment(list, plant.Settings),
                    given.Date ?? asOf
                );
                list =
                    judgement.Date > asOf
                        ? list
                        : list.With([
                            new ThreatsJudged(Guid.Empty, [judgement], judgement.Reason, new Stamp(default, "")),
                        ]);
            }
            catch (RefusedException refusal)
            {
                log.Error(row.Number, new Problem(refusal.Message, ""));
            }
        }

        Report(log);
        return plant.Under(list);
    }

    /// <summary>The cells of a list that is only tried, and laid over another.</summary>
    public static List<EquipmentRow> Changes(SourceFile list)
    {
        var log = new FindingLog();
        var file = new EquipmentListFile(list, new TableOptions(), EquipmentList.Empty, 0, log);
        Report(log);
        return file.Stated;
    }

    /// <exception cref="RefusedException">There are errors among the findings.</exception>
    public static void Report(FindingLog log)
    {
        if (log.Count(Severity.Error) + log.Count(Severity.Fatal) is > 0 and var errors)
        {
            throw new RefusedException(IntakeResult.Summarise(log.Findings, errors));
        }

        foreach (var finding in log.Findings)
        {
            Terminal.Warn($"{finding}");
        }
    }
}
