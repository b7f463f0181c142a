using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Register;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Readings;

/// <summary>
/// The dated earlier readings that stand beside the current ones. Other rows, or the store, often have them
/// already, and they are then left out.
/// </summary>
internal sealed class EarlierReadings(Layout layout, FileValues values, Study study, RowFacts facts)
{
    /// <summary>A reading that is copied into the next survey's sheet may be rounded on the way.</summary>
    private const double RoundingMm = 0.06;

    private readonly Column[] columns = layout.All(Role.EarlierThickness);
    private readonly Dictionary<Place, int> rows = [];

    public bool HasColumns => columns.Length > 0;

    public void Read(Row row, ComponentBook.Entry entry, Spot? spot)
    {
        foreach (var column in columns.Where(column => !Words.MeansNoValue(row[column.Index].Text)))
        {
            if (Read(row, column, entry, spot) is { } problem)
            {
                study.Log.Warn(
                    row.Number,
                    $"{Problem.Quote(column.Header)} was not read. {problem.Cause}",
                    problem.Remedy
                );
            }
        }
    }

    /// <summary>Adds those that are new, once all the current readings are in.</summary>
    public void AddNew(Positions positions)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var components = rows.Keys.Select(place => place.Component).ToHashSet();
        study.NeedsHistory.UnionWith(components);
        var present = study
            .Readings.Readings.Concat(study.Voided)
            .Where(reading => components.Contains(reading.Component))
            .Concat(components.SelectMany(study.StoredReadings))
            .ToLookup(reading => (reading.Component, reading.Date), reading => reading.ThicknessMm);
        foreach (var ((component, date, thicknessMm, spot), row) in rows)
        {
            if (!present[(component, date)].Any(mm => mm <= thicknessMm + RoundingMm))
            {
                positions.Add(new Reading("", component, date, thicknessMm), spot, row);
            }
        }

        positions.KeepThinnest();
    }

    private Problem? Read(Row row, Column column, ComponentBook.Entry entry, Spot? spot)
    {
        var dates = layout.All(Role.EarlierDate).First(other => other.Series == column.Series);
        var unit = column.Unit
            ?? layout.First(Role.Thickness)!.Unit
            ?? Unit.Parse(facts.Text(row, Role.Unit) ?? "")
            ?? facts.DefaultUnit
            ?? Unit.Of(study.Options.Unit);
        if (unit is null && NumberText.Split(row[column.Index].Text) is { Suffix: "" })
        {
            return new Problem("It has no unit.", "Add one to the header.");
        }

        if (
            values.Numbers.Read(
                row[column.Index],
                column.Header,
                Quantity.Length,
                unit,
                isWall: true,
                out var thickness
            ) is
            { } notNumber
        )
        {
            return notNumber;
        }

        if (facts.ReadDate(row[dates.Index].Text, row, entry.Details.Installed, out var date) is { } notDate)
        {
            return notDate;
        }

        var reading = new Reading("", entry.Id, date, thickness.Value);
        if (ReadingRules.CheckContent(reading, entry.Details, study.Options.Today) is { } problem)
        {
            return problem;
        }

        if (!thickness.IsConfirmed && ReadingRules.CheckUnit(thickness.Value, entry.Details) is { } doubt)
        {
            return new Problem(doubt, "Correct the value, or its unit.");
        }

        entry.IsListed = true;
        entry.HasReadings = true;
        rows.TryAdd(new Place(entry.Id, date, thickness.Value, spot), row.Number);
        return null;
    }

    private sealed record Place(string Component, DateOnly Date, double ThicknessMm, Spot? Spot);
}
