using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>The replacements of walls that come back on a shutdown's sheet.</summary>
internal static class ImportedReplacements
{
    /// <summary>Those that are new. A row that cannot be taken becomes an error.</summary>
    /// <param name="walls">The histories of those that the rows name.</param>
    public static List<NewFact> Facts(
        ImportFiles command,
        IReadOnlyDictionary<string, ComponentHistory> walls,
        Guid import,
        Occasion now,
        FindingLog log
    )
    {
        var facts = new List<NewFact>();
        foreach (var row in command.Scope?.Replacements.DistinctBy(row => (row.Component, row.Date)) ?? [])
        {
            try
            {
                var wall = walls.GetValueOrDefault(row.Component) ?? throw PlantHistory.NoSuchComponent(row.Component);
                if (wall.Replacements.All(known => known.On != row.Date))
                {
                    facts.Add(NewFact.Of(row.Component, Decide(row, wall, command, now) with { Import = $"{import}" }));
                }
            }
            catch (RefusedException refusal)
            {
                log.Error(row.Row, new Problem(refusal.Message, ""));
            }
        }

        return facts;
    }

    private static ComponentFact Decide(SheetReplacement row, ComponentHistory wall, ImportFiles command, Occasion now)
    {
        var change = new ComponentChange(row.Component, ChangeKind.Replace, row.Remarks ?? command.Reason)
        {
            Date = row.Date,
            ThicknessMm = row.NominalMm,
        };
        var problem = command.IsEngineer
            ? ReadingRules.CheckChange(change, wall.Details)
            : new Problem("Only an engineer can record a replacement.", "Ask one to import the sheet.");
        return problem is null
            ? ChangeRules.Decide(wall, change, now.Today, now.Stamp(command.By))
            : throw new RefusedException($"{problem}");
    }
}
