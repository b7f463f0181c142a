using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

internal static class ProcessReports
{
    /// <param name="bears">Null for every window.</param>
    public static ProcessReport Of(PlantProcess process, DateOnly asOf, Func<OperatingWindow, bool>? bears = null)
    {
        var windows = process.Windows.Where(window => bears?.Invoke(window) != false).ToList();
        var excursions = windows
            .SelectMany(window => Excursions.Of(process, window, asOf))
            .OrderByDescending(excursion => excursion.IsOpen)
            .ThenByDescending(excursion => excursion is { IsOpen: true, Level: WindowLevels.Critical })
            .ThenByDescending(excursion => excursion.To);
        var unused = process.Tags.Except(process.Windows.Select(window => window.Tag), OperatingWindow.TagNames);
        return new ProcessReport(
            asOf,
            windows.ConvertAll(window => TagStandings.Of(process.TrackOf(window, asOf), asOf)),
            [.. excursions]
        )
        {
            TagsWithoutWindow = bears is null ? [.. unused.Order(StringComparer.Ordinal)] : [],
        };
    }

    public static TagSeries Series(PlantProcess process, OperatingWindow window, DateOnly asOf)
    {
        var track = process.TrackOf(window, asOf);
        var days = track.Days.Where(day => track.Limits is not null && day.HasValues);
        return new TagSeries(
            window,
            [.. days.Select(day => new TagDay(day.Day, track.Shown(day.Least), track.Shown(day.Greatest)))]
        );
    }

    /// <param name="equipment">Null for a wall that names none.</param>
    public static bool BearsOn(this OperatingWindow window, string circuit, string? equipment) =>
        window.Circuits.Contains(circuit) || window.Equipment.Contains(equipment);
}
