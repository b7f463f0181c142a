using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Intake.Operating;

/// <summary>One tag's part of a file.</summary>
internal sealed class TagSamples(string tag, TagTerms terms)
{
    public string Tag => tag;

    /// <summary>That in which its values are stored. Null while none is known.</summary>
    public string? Unit { get; set; } = terms.Unit;

    public List<WindowLimits> Limits =>
        [.. terms.Windows.Select(window => WindowLimits.Of(window, Unit)).OfType<WindowLimits>()];

    public List<DaySummary> Days { get; } = [];

    /// <summary>The days that are not summarised yet, by day number.</summary>
    public Dictionary<int, List<Sample>> Open { get; } = [];

    public int LatestDay { get; set; }

    /// <summary>Whether a bound, such as "&gt;20" under a high limit of 30, leaves open if any window was passed.</summary>
    public bool IsUndecidedBy(double bound, bool isAbove) =>
        Limits.TrueForAll(limits => limits.Excess(bound) == 0)
        && Limits.Exists(limits => (isAbove ? limits.High : limits.Low) is not null);
}

/// <summary>
/// Holds samples until their days are summarised, in bounded memory. A day whose samples lie far apart in the file gets
/// several summaries, which history merges like any others.
/// </summary>
/// <param name="mostHeld">In samples.</param>
internal sealed class SampleBuffer(Func<string, TagTerms> termsOf, string file, int mostHeld = 1_000_000)
{
    /// <summary>An open day takes about the memory of this many samples.</summary>
    private const int CostOfDay = 8;

    private readonly Dictionary<string, TagSamples> tags = new(OperatingWindow.TagNames);
    private int held;
    private int summaries;

    public TagSamples Of(string tag)
    {
        if (!tags.TryGetValue(tag, out var samples))
        {
            IntakeLimits.Check(file, tags.Count + 1, IntakeLimits.Tags, "tags");
            tags[tag] = samples = new TagSamples(tag, termsOf(tag));
        }

        return samples;
    }

    public void Add(TagSamples tag, DateTime moment, SampleKind kind, double value)
    {
        tag.LatestDay = DateOnly.FromDateTime(moment).DayNumber;
        if (!tag.Open.TryGetValue(tag.LatestDay, out var day))
        {
            tag.Open[tag.LatestDay] = day = [];
            held += CostOfDay;
        }

        day.Add(new Sample((int)moment.TimeOfDay.TotalSeconds, kind, value));
        if (++held > mostHeld)
        {
            Summarise(keepsLatest: true);
            if (held > mostHeld / 2)
            {
                Summarise(keepsLatest: false);
            }
        }
    }

    public List<TagSamples> Finish()
    {
        Summarise(keepsLatest: false);
        return [.. tags.Values.Where(tag => tag.Days.Count > 0)];
    }

    /// <param name="keepsLatest">The day that a tag is in the middle of stays open.</param>
    private void Summarise(bool keepsLatest)
    {
        foreach (var tag in tags.Values)
        {
            var limits = tag.Limits;
            foreach (
                var (day, samples) in tag
                    .Open.Where(open => !keepsLatest || open.Key != tag.LatestDay)
                    .OrderBy(open => open.Key)
                    .ToList()
            )
            {
                if (DaySummariser.Of(DateOnly.FromDayNumber(day), samples, limits) is { } summary)
                {
                    IntakeLimits.Check(file, ++summaries, IntakeLimits.TagDays, "days of tags");
                    tag.Days.Add(summary);
                }

                tag.Open.Remove(day);
                held -= CostOfDay + samples.Count;
            }
        }
    }
}
