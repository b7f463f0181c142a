using System.Collections.Concurrent;
using System.Collections.Immutable;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

/// <summary>What stands on record of one tag. It stays the very same object until that changes, and so keeps what it has worked out.</summary>
internal sealed class TagHistory(ImmutableList<ProcessSummarised> sendings, ImmutableList<PeriodMarked> marks)
{
    private readonly ConcurrentDictionary<OperatingWindow, WindowTrack> tracks = new();

    public static TagHistory Empty { get; } = new([], []);

    public ImmutableList<ProcessSummarised> Sendings => sendings;
    public ImmutableList<PeriodMarked> Marks => marks;

    /// <summary>Every sending is converted to that of the first which names one. Null if none has.</summary>
    public string? Unit => sendings.Find(sending => sending.Unit is not null)?.Unit;

    /// <summary>In order, with the marked days too.</summary>
    public IReadOnlyList<MergedDay> Days =>
        field ??= [.. ByDay.OrderBy(day => day.Key).Select(day => new MergedDay(day.Key, day))];

    private ILookup<DateOnly, DaySummary> ByDay =>
        field ??= sendings.SelectMany(sending => sending.Days).ToLookup(summary => summary.Day);

    public IEnumerable<DaySummary> SummariesOf(DateOnly day) => ByDay[day];

    /// <summary>One of <see cref="PeriodKinds"/>. Null for a day that is not marked.</summary>
    public string? MarkOn(DateOnly day) =>
        marks.IsEmpty ? null : marks.FindLast(mark => mark.Period.From <= day && day <= mark.Period.To)?.Period.Kind;

    /// <summary>From the data up to a day.</summary>
    public WindowTrack Under(OperatingWindow window, DateOnly asOf) =>
        Days is [.., var last] && last.Day > asOf
            ? new WindowTrack(window, this, Days.TakeWhile(day => day.Day <= asOf))
            : tracks.GetOrAdd(window, _ => new WindowTrack(window, this, Days));

    public TagHistory Without(Guid record) =>
        sendings.Exists(one => one.Record == record) || marks.Exists(one => one.Record == record)
            ? new TagHistory(
                sendings.RemoveAll(one => one.Record == record),
                marks.RemoveAll(one => one.Record == record)
            )
            : this;
}
