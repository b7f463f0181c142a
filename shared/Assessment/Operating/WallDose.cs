using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Exposure;

namespace RbiPlatform.Assessment.Operating;

/// <summary>The exposure of the walls on which the same windows bear. Tags add up, and of one tag's windows the worst counts.</summary>
internal sealed class WallDose
{
    private readonly List<(string Tag, List<OutsideDay> Days)> tags;

    public WallDose(IEnumerable<OperatingWindow> windows, PlantProcess process, DateOnly asOf)
    {
        static List<OutsideDay> Worst(IEnumerable<OutsideDay> days) =>
            [.. days.GroupBy(day => day.Day).Select(same => same.MaxBy(day => day.Dose)!).OrderBy(day => day.Day)];

        tags =
        [
            .. windows
                .GroupBy(window => window.Tag, OperatingWindow.TagNames)
                .Select(tag => (tag.Key, Worst(tag.SelectMany(window => process.TrackOf(window, asOf).Outside)))),
        ];
        Total = Accrual.OfDays(
            tags.SelectMany(tag => tag.Days)
                .GroupBy(day => day.Day.DayNumber, day => day.Dose)
                .OrderBy(day => day.Key)
                .Select(day => (day.Key, day.Sum()))
        );
    }

    public Accrual Total { get; }

    /// <summary>The tags that were outside from one day up to another, the gravest first.</summary>
    public List<TagExposure> Between(DateOnly from, DateOnly until) =>
        [
            .. from tag in tags
            let days = tag.Days.FindAll(day => day.Day >= @from && day.Day <= until)
            where days.Count > 0
            orderby days.Sum(day => day.Dose) descending
            select new TagExposure(tag.Tag, Math.Round(days.Sum(day => day.Share), 4), days[^1].Day),
        ];

    /// <summary>From 0 to 1: how much of the dose from a day on comes from tags that had next to none before it.</summary>
    public double ShareOfNewTags(DateOnly day)
    {
        var split = tags.ConvertAll(tag =>
            (
                Before: tag.Days.Where(one => one.Day < day).Sum(one => one.Dose),
                After: tag.Days.Where(one => one.Day >= day).Sum(one => one.Dose)
            )
        );
        var all = split.Sum(tag => tag.After);
        return all > 0
            ? split.Sum(tag => tag.After * Math.Max(0, 1 - 2 * tag.Before / Math.Max(tag.After, double.Epsilon))) / all
            : 0;
    }
}
