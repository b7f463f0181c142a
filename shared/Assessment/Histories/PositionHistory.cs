using System.Collections.ObjectModel;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Histories;

/// <summary>A reading that does not count, because its survey missed a position that was thinner.</summary>
internal sealed record PartialReading(Reading Reading, string MissedPosition);

/// <summary>
/// Follows each position of one wall through its surveys. The thinnest position is the wall's reading, so a survey
/// that misses it must not stand in for it.
/// </summary>
internal sealed class PositionHistory
{
    /// <summary>Positions that differ by less than a reading's error are equally thin.</summary>
    private const double SameMm = 0.15;

    private readonly Dictionary<string, List<LastReading>> series = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<RecordedReading> counted = [];
    private readonly List<PartialReading> partial = [];
    private LastReading? latest;

    /// <param name="readings">By date.</param>
    public PositionHistory(IEnumerable<RecordedReading> readings)
    {
        foreach (var day in readings.GroupBy(recorded => recorded.Reading.Date))
        {
            Add(day.Key, [.. day]);
        }
    }

    public IReadOnlyList<RecordedReading> Counted => counted;

    public IReadOnlyList<PartialReading> Partial => partial;

    /// <summary>The readings of each position, by date.</summary>
    public IReadOnlyDictionary<string, List<LastReading>> Series => series;

    /// <summary>The thinnest first. Empty where only one position is known.</summary>
    public IReadOnlyList<PositionFigures> Figures()
    {
        if (series.Count < 2)
        {
            return [];
        }

        var figures = series.Select(position => FiguresOf(position.Key, position.Value));
        return [.. figures.OrderBy(one => one.LastReading.ThicknessMm).ThenBy(one => one.Name, StringComparer.Ordinal)];
    }

    private PositionFigures FiguresOf(string name, List<LastReading> readings)
    {
        var last = readings[^1];
        var rate = CodeRates
            .From(readings.Select(one => (Years.Between(last.Date, one.Date), one.ThicknessMm)))
            ?.Governing;
        var expectedMm = last.ThicknessMm - Math.Max(0, rate ?? 0) * Years.Between(last.Date, latest!.Date);
        var wasLeftOut = latest.Date.DayNumber - last.Date.DayNumber > WallSurveys.RecheckDays;
        return new PositionFigures(name, last, rate, Missed: wasLeftOut && expectedMm < latest.ThicknessMm + SameMm);
    }

    private void Add(DateOnly date, List<RecordedReading> day)
    {
        var read = day.SelectMany(recorded => recorded.Reading.Positions ?? ReadOnlyDictionary<string, double>.Empty)
            .ToLookup(position => position.Key, position => position.Value, StringComparer.OrdinalIgnoreCase);
        latest = new LastReading(date, day.Min(recorded => recorded.Reading.ThicknessMm));

        // A survey stands for the whole location if it knows none of the positions, or if an engineer confirms it.
        var unread = series.Keys.Where(name => !read.Contains(name)).Order(StringComparer.Ordinal).ToList();
        if (unread.Count == series.Count || day.Exists(recorded => recorded.Status == ReadingStatus.Confirmed))
        {
            unread.ForEach(name => series.Remove(name));
            unread.Clear();
        }

        var thinnestUnread = unread.MinBy(name => series[name][^1].ThicknessMm);
        if (thinnestUnread is not null && series[thinnestUnread][^1].ThicknessMm + SameMm < latest.ThicknessMm)
        {
            partial.AddRange(day.Select(recorded => new PartialReading(recorded.Reading, thinnestUnread)));
        }
        else
        {
            counted.AddRange(day);
        }

        foreach (var position in read)
        {
            series.TryAdd(position.Key, []);
            series[position.Key].Add(new LastReading(date, position.Min()));
        }
    }
}
