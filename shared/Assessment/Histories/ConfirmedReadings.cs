namespace RbiPlatform.Assessment.Histories;

/// <summary>Steel does not grow. A later reading that is much thicker than a confirmed one has missed the spot.</summary>
internal static class ConfirmedReadings
{
    public const string Spot = "the confirmed spot";

    /// <summary>The error of a reading that states none.</summary>
    private const double UsualSdMm = 0.15;

    /// <summary>A rise of more standard deviations than this is no scatter.</summary>
    private const double ThickerSds = 3;

    /// <summary>Sets such surveys aside, until an engineer confirms one of them.</summary>
    public static WallLife Uphold(WallLife wall)
    {
        if (!wall.Readings.Any(recorded => recorded.Status == ReadingStatus.Confirmed))
        {
            return wall;
        }

        var counted = new List<RecordedReading>();
        var aside = new List<PartialReading>();
        RecordedReading? confirmed = null;
        string? note = null;
        foreach (var day in wall.Readings.GroupBy(recorded => recorded.Reading.Date))
        {
            if (day.Any(recorded => recorded.Status == ReadingStatus.Confirmed))
            {
                confirmed = day.Last(recorded => recorded.Status == ReadingStatus.Confirmed);
            }
            else if (
                confirmed is { Reading: var thin }
                && day.Last().Reading is var later
                && later.ThicknessMm - thin.ThicknessMm
                    > ThickerSds * double.Hypot(thin.SdMm ?? UsualSdMm, later.SdMm ?? UsualSdMm)
            )
            {
                aside.AddRange(day.Select(recorded => new PartialReading(recorded.Reading, Spot)));
                note =
                    $"An engineer confirmed the {thin.ThicknessMm:0.0#} mm of {thin.Date.Iso()}, so the {later.ThicknessMm:0.0#} mm of {later.Date.Iso()} does not count. Record the repair, or withdraw the confirmation if it was wrong.";
                continue;
            }

            counted.AddRange(day);
        }

        return note is null
            ? wall
            : wall with
            {
                Readings = counted,
                SetAside = [.. wall.SetAside, .. aside],
                Notes = [.. wall.Notes, note],
            };
    }
}
