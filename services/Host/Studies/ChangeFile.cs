using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Host.Cli;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Host.Studies;

/// <summary>A table of changes to components' lives, one to a row, applied in order.</summary>
internal static class ChangeFile
{
    public static IEnumerable<(TableRow Row, ComponentChange Change)> Read(SourceFile file, TableOptions options)
    {
        var table = Tables.Read(file, options, "kind", "reason");
        var thickness = table.Length("thickness", "nominal", "wall", "new thickness", "new nominal");
        if (table.ComponentHeader is not { } component || !table.Has("kind"))
        {
            throw new RefusedException(
                $"{file.Name} needs the columns component, kind and reason, and as needed reading, date, thickness_mm and sd_mm."
            );
        }

        var changes = table.ReadRows(row => (row, ToChange(row, component) with { ThicknessMm = thickness(row) }));
        table.RefuseDoubtfulColumns();
        foreach (var warning in changes.Count == 0 ? [] : table.Warnings)
        {
            Terminal.Warn(warning);
        }

        return changes;
    }

    public static PlantHistory Apply(PlantHistory plant, SourceFile file, TableOptions options, DateOnly asOf)
    {
        var stored = plant.Components.ToDictionary(component => component.Details.Id, StringComparer.Ordinal);
        var changed = new Dictionary<string, WorkingComponent>();
        foreach (var (row, change) in Read(file, options))
        {
            try
            {
                if (!changed.TryGetValue(change.Component, out var component))
                {
                    var history = stored.GetValueOrDefault(change.Component)
                        ?? throw PlantHistory.NoSuchComponent(change.Component);
                    changed[change.Component] = component = WorkingComponent.From(
                        FactsOf(history.Under(null), new Stamp(DateTimeOffset.Now, file.Name)),
                        plant.Equipment
                    )!;
                }

                if (ReadingRules.CheckChange(change, component.Life.Details) is { } problem)
                {
                    throw new RefusedException($"{problem}");
                }

                // A deferral is taken to be made on the day of the study, or it would not count in a study of the past.
                var today = change.Kind == ChangeKind.Defer ? asOf : DateOption.Today;
                ChangeRules.Apply(component, change, today, new Stamp(DateTimeOffset.Now, file.Name));
            }
            catch (RefusedException refusal)
            {
                throw row.Refuse(refusal.Message);
            }
        }

        return new PlantHistory(
            plant.Equipment,
            plant.Components.Select(wall => changed.GetValueOrDefault(wall.Details.Id)?.Whole() ?? wall)
        );
    }

    /// <summary>The stream that an import of the same files would have recorded.</summary>
    private static IEnumerable<ComponentFact> FactsOf(ComponentHistory history, Stamp stamp) =>
        [
            new ComponentRegistered(history.Details, stamp),
            .. history.Readings.Select(recorded => new WallMeasured(recorded.Reading, stamp)),
            .. history.Concerns.Select(recorded => new ConcernRaised(recorded.Concern, stamp)),
        ];

    private static ComponentChange ToChange(TableRow row, string componentHeader)
    {
        var (kind, cancels, advances) = Words.Key(row.Text("kind") ?? "") switch
        {
            "bringforward" => (ChangeKind.Defer, false, true),
            "canceldeferral" => (ChangeKind.Defer, true, false),
            "cancelreplacement" => (ChangeKind.Replace, true, false),
            "cancelretirement" => (ChangeKind.Retire, true, false),
            "cancelcorrection" => (ChangeKind.Correct, true, false),
            "cancelexclusion" => (ChangeKind.Exclude, true, false),
            "cancelconfirmation" => (ChangeKind.Confirm, true, false),
            var name => (
                Enum.GetValues<ChangeKind>().FirstOrDefault(known => Words.Key($"{known}") == name),
                false,
                false
            ),
        };
        var change = new ComponentChange(
            row.Text(componentHeader) ?? throw row.Refuse("The component is missing. Give its id."),
            kind,
            row.Text("reason") ?? ""
        )
        {
            Reading = row.IdOrDate("reading"),
            Date = row.Date("date"),
            Cancel = cancels,
            Forward = advances,
        };
        return ReadingColumns
            .Details.Where(field => field.Correction is not null)
            .Aggregate(change, (given, field) => field.Correction!.Set(given, row.Value(field)));
    }
}
