using System.Globalization;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Host.Cli;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Host.Studies;

/// <summary>A table of changes to components' lives, one to a row, applied in order.</summary>
internal static class ChangeFile
{
    public static IEnumerable<(TableRow Row, ComponentChange Change)> Read(SourceFile file)
    {
        var table = Tables.Read(file);
        return table is { ComponentHeader: { } component } && table.Has("kind")
            ? table.Rows.Select(row => (row, ToChange(row, component)))
            : throw new RefusedException(
                $"{file.Name} needs the columns component, kind and reason, and as needed reading, date, thickness_mm and sd_mm."
            );
    }

    public static PlantHistory Apply(PlantHistory plant, SourceFile file, DateOnly asOf)
    {
        var components = plant.Components.ToDictionary(component => component.Details.Id, StringComparer.Ordinal);
        foreach (var (row, change) in Read(file))
        {
            try
            {
                var history = components.GetValueOrDefault(change.Component) ?? plant.Component(change.Component);

                // A deferral is taken to be made on the day of the study, or it would not count in a study of the past.
                var today = change.Kind == ChangeKind.Defer ? asOf : DateOption.Today;
                components[change.Component] = history.With(
                    ChangeRules.Decide(history, change, today, new Stamp(DateTimeOffset.Now, file.Name))
                )!;
            }
            catch (RefusedException refusal)
            {
                throw row.Refuse(refusal.Message);
            }
        }

        return plant with
        {
            Components = [.. components.Values],
        };
    }

    private static ComponentChange ToChange(TableRow row, string componentHeader)
    {
        var cancels = "cancel-deferral".Equals(row.Text("kind"), StringComparison.OrdinalIgnoreCase);
        var advances = "bring-forward".Equals(row.Text("kind"), StringComparison.OrdinalIgnoreCase);
        var kind =
            cancels || advances
                ? ChangeKind.Defer
                : Enum.GetValues<ChangeKind>()
                    .FirstOrDefault(known => $"{known}".Equals(row.Text("kind"), StringComparison.OrdinalIgnoreCase));
        var change = new ComponentChange(
            row.Text(componentHeader) ?? throw row.Refuse("The component is missing. Give its id."),
            kind,
            row.Text("reason") ?? ""
        )
        {
            Reading = row.Text("reading"),
            Date = row.IsoDate(row.Text("date")),
            ThicknessMm = row.Number("thickness_mm"),
            Cancel = cancels,
            Forward = advances,
        };
        return ReadingColumns
            .Details.Where(field => field.Correction is not null)
            .Aggregate(change, (given, field) => field.Correction!.Set(given, row.Value(field)));
    }
}
