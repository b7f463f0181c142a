using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Histories;

/// <summary>A pit gauge measures from the surface as it is now, and not from the nominal one.</summary>
internal static class PitDepths
{
    /// <summary>What is left of a wall under a pit that is deeper than it. A reading is above zero.</summary>
    private const double LeastMm = 0.01;

    /// <summary>Takes each depth that came without a wall off the thinnest wall that was measured by its day, since a wall does not grow.</summary>
    /// <param name="readings">By date, and then from thick to thin. So is the result.</param>
    /// <param name="notes">Hears of the latest such pit.</param>
    public static List<RecordedReading> OffMeasuredWall(List<RecordedReading> readings, List<string> notes)
    {
        readings = UnderOwnFlaws(readings);
        if (!readings.Exists(recorded => recorded.Reading.Flaw is { WallIsAssumed: true }))
        {
            return readings;
        }

        var result = new List<RecordedReading>();
        (DateOnly Date, double Mm)? measured = null;
        string? note = null;
        foreach (var day in readings.GroupBy(recorded => recorded.Reading.Date))
        {
            measured =
                day.Min(recorded => SoundWallMm(recorded.Reading)) is { } mm && !(mm > measured?.Mm)
                    ? (day.Key, mm)
                    : measured;
            foreach (var recorded in day)
            {
                if (
                    recorded.Reading.Flaw is not { WallIsAssumed: true } pit
                    || measured is not { } wall
                    || wall.Mm >= pit.WallMm
                )
                {
                    result.Add(recorded);
                    continue;
                }

                var leftMm = Math.Max(LeastMm, Math.Round(wall.Mm - pit.DepthMm, 6));
                result.Add(
                    recorded with
                    {
                        Reading = recorded.Reading with { ThicknessMm = leftMm, Flaw = pit with { WallMm = wall.Mm } },
                    }
                );
                note =
                    $"The pit of {day.Key.Iso()} is {pit.DepthMm:0.0#} mm deep. That is taken off the {wall.Mm:0.0#} mm read on {wall.Date.Iso()}, and leaves {leftMm:0.0#} mm.";
            }
        }

        notes.AddRange(note is null ? [] : [note]);
        return InOrder(result);
    }

    /// <summary>An app may send the sound wall as the thickness, with a flaw that leaves less.</summary>
    private static List<RecordedReading> UnderOwnFlaws(List<RecordedReading> readings)
    {
        static bool LeavesLess(RecordedReading recorded) =>
            recorded.Reading.Flaw?.LeftMm < recorded.Reading.ThicknessMm - LeastMm;
        static RecordedReading Left(RecordedReading recorded) =>
            LeavesLess(recorded)
                ? recorded with
                {
                    Reading = recorded.Reading with { ThicknessMm = recorded.Reading.Flaw!.LeftMm },
                }
                : recorded;

        return readings.Exists(LeavesLess) ? InOrder(readings.Select(Left)) : readings;
    }

    private static List<RecordedReading> InOrder(IEnumerable<RecordedReading> readings) =>
        [.. readings.OrderBy(one => one.Reading.Date).ThenByDescending(one => one.Reading.ThicknessMm)];

    private static double? SoundWallMm(Reading reading) =>
        reading.Flaw is { WallIsAssumed: true } ? null : reading.Flaw?.WallMm ?? reading.ThicknessMm;
}
