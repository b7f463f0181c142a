using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

/// <summary>Says where a tag stands, and when it has told nothing of the process.</summary>
internal static class TagStandings
{
    /// <summary>A measured value that does not move on this many days with data comes from an instrument that is stuck.</summary>
    private const int FlatDays = 7;

    public static WindowStanding Of(WindowTrack track, DateOnly asOf)
    {
        var gaps = Silences(track, asOf).Concat(Flats(track)).OrderBy(gap => gap.From).ToList();
        var (state, text) = StateOf(track, gaps, asOf);
        return new WindowStanding(track.Window, state, text)
        {
            First = track.Days.FirstOrDefault()?.Day,
            Last = track.Days.LastOrDefault()?.Day,
            DaysOutside = Math.Round(track.Outside.Where(day => day.Day <= asOf).Sum(day => day.Share), 4),
            Gaps = gaps,
        };
    }

    private static (string State, string Text) StateOf(WindowTrack track, List<ProcessGap> gaps, DateOnly asOf)
    {
        const string Unknown = "That is not calm running: nothing is known of the process.";
        var (tag, last) = (track.Window.Tag, track.Days.LastOrDefault());
        return track.Tag.MarkOn(asOf) switch
        {
            _ when track.Limits is null => (
                TagStates.OtherUnit,
                $"The data of {tag} are in {track.Tag.Unit}, and its window in {track.Window.Unit}. Give the window the data's unit."
            ),
            PeriodKinds.Faulty => (TagStates.Faulty, $"{tag} is marked as faulty. {Unknown}"),
            PeriodKinds.Shutdown => (TagStates.Shutdown, $"{tag} is marked as shut down."),
            _ when last is null => (TagStates.NoData, $"No data of {tag} have come. {Unknown}"),
            _ when gaps.Find(gap => gap.Cause == TagStates.Silent && gap.To == asOf) is { } silence => (
                TagStates.Silent,
                $"{tag} has been silent since {silence.From.Iso()}. {Unknown}"
            ),
            _ when !last.HasValues => (TagStates.Shutdown, $"{tag} was shut down on {last.Day.Iso()}."),
            _ when track.Limits.Excess(last.Last) > 0 => (
                TagStates.Outside,
                $"{Reading(track, last)}, outside its window."
            ),
            _ when gaps.Find(gap => gap.Cause == TagStates.Flat && gap.To == last.Day) is { } flat => (
                TagStates.Flat,
                $"{tag} has not moved since {flat.From.Iso()}, so its instrument may be stuck. {Unknown}"
            ),
            _ => (TagStates.Within, $"{Reading(track, last)}, within its window."),
        };
    }

    private static string Reading(WindowTrack track, MergedDay day) =>
        $"{track.Window.Tag} was {ProcessWording.Value(track.Shown(day.Last), track.Window)} on {day.Day.Iso()}";

    /// <summary>Between the days with data, and after the last. A shutdown is no gap, and a fault always is.</summary>
    private static IEnumerable<ProcessGap> Silences(WindowTrack track, DateOnly asOf)
    {
        var days = track.Days.Where((day, index) => index == 0 || !day.IsMostlyBad).Select(day => day.Day).ToList();
        foreach (var (last, next) in days.Zip(days.Skip(1).Append(asOf.AddDays(1))))
        {
            var missing = Enumerable.Range(1, next.DayNumber - last.DayNumber - 1).Select(last.AddDays).ToList();
            while (missing is [var first, ..])
            {
                var mark = track.Tag.MarkOn(first);
                var alike = missing.TakeWhile(day => track.Tag.MarkOn(day) == mark).Count();
                if (mark == PeriodKinds.Faulty || (mark is null && alike >= track.SilentAfterDays))
                {
                    yield return new ProcessGap(first, missing[alike - 1], mark ?? TagStates.Silent);
                }

                missing.RemoveRange(0, alike);
            }
        }
    }

    private static IEnumerable<ProcessGap> Flats(WindowTrack track)
    {
        static double? SteadyValue(MergedDay day) =>
            day is { HasValues: true, IsCoarse: false } && day.Least == day.Greatest ? day.Least : null;
        for (var index = 0; index < track.Days.Count; )
        {
            var value = SteadyValue(track.Days[index]);
            var alike = value is null ? 1 : track.Days.Skip(index).TakeWhile(day => SteadyValue(day) == value).Count();
            if (alike >= FlatDays)
            {
                yield return new ProcessGap(track.Days[index].Day, track.Days[index + alike - 1].Day, TagStates.Flat);
            }

            index += alike;
        }
    }
}
