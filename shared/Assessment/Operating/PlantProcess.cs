using System.Collections.Immutable;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

/// <summary>The state that the facts about windows and process data add up to.</summary>
internal sealed class PlantProcess
{
    private readonly ImmutableDictionary<string, TagHistory> tags;

    private PlantProcess(ImmutableList<EquipmentEntry> records, ImmutableDictionary<string, TagHistory> tags) =>
        (Records, this.tags) = (records, tags);

    public static PlantProcess Empty { get; } =
        new([], ImmutableDictionary.Create<string, TagHistory>(OperatingWindow.TagNames));

    /// <summary>What people have decided, oldest first, and whether or not it stands. The data are not among it.</summary>
    public ImmutableList<EquipmentEntry> Records { get; }

    /// <summary>In order of id.</summary>
    public IReadOnlyList<OperatingWindow> Windows => field ??= WindowsAt(long.MaxValue);

    /// <summary>The removed ones too. What their tags did until then has still happened.</summary>
    public IReadOnlyList<OperatingWindow> CountedWindows => field ??= [.. Windows, .. Removed.Keys];

    /// <summary>Those that have data.</summary>
    public IEnumerable<string> Tags => tags.Where(tag => !tag.Value.Sendings.IsEmpty).Select(tag => tag.Key);

    public IEnumerable<ExcursionsClosed> Closures => Standing(long.MaxValue).OfType<ExcursionsClosed>();

    /// <summary>Each with its last day.</summary>
    private Dictionary<OperatingWindow, DateOnly> Removed => field ??= FindRemoved();

    public TagHistory TagOf(string tag) => tags.GetValueOrDefault(tag, TagHistory.Empty);

    public OperatingWindow? WindowOf(string? id) => Windows.FirstOrDefault(window => window.Id == id);

    public IEnumerable<OperatingWindow> WindowsOf(string tag) =>
        Windows.Where(window => OperatingWindow.TagNames.Equals(window.Tag, tag));

    public TagTerms TermsOf(string tag) => new(TagOf(tag).Unit, [.. WindowsOf(tag)]);

    public WindowTrack TrackOf(OperatingWindow window, DateOnly asOf) =>
        TagOf(window.Tag).Under(window, Removed.TryGetValue(window, out var last) && last < asOf ? last : asOf);

    public List<OperatingWindow> WindowsAt(long position)
    {
        var windows = new SortedDictionary<string, OperatingWindow>(StringComparer.Ordinal);
        foreach (var fact in Standing(position))
        {
            if (fact is WindowRemoved removed)
            {
                windows.Remove(removed.Window);
            }

            foreach (var window in (fact as WindowsSet)?.Windows ?? [])
            {
                windows[window.Id!] = window;
            }
        }

        return [.. windows.Values];
    }

    /// <summary>Whether anything with this id stands.</summary>
    public bool Has(Guid record) =>
        Standing(long.MaxValue).Any(fact => fact.Record == record)
        || tags.Values.Any(tag => tag.Sendings.Exists(sent => sent.Record == record));

    /// <param name="entry">Any other than a process fact, or the withdrawal of one, changes nothing.</param>
    public PlantProcess With(EquipmentEntry entry)
    {
        ImmutableDictionary<string, TagHistory> Changing(string tag, Func<TagHistory, TagHistory> change) =>
            tags.SetItem(tag, change(TagOf(tag)));

        return entry.Fact switch
        {
            ProcessSummarised sent => new PlantProcess(
                Records,
                Changing(sent.Tag, tag => new TagHistory(tag.Sendings.Add(sent), tag.Marks))
            ),
            PeriodMarked mark => new PlantProcess(
                Records.Add(entry),
                Changing(mark.Period.Tag, tag => new TagHistory(tag.Sendings, tag.Marks.Add(mark)))
            ),
            ProcessFact => new PlantProcess(Records.Add(entry), tags),
            EquipmentRecordWithdrawn { Equipment: null } withdrawn when Has(withdrawn.Record) => Without(
                withdrawn.Record,
                entry
            ),
            _ => this,
        };
    }

    private Dictionary<OperatingWindow, DateOnly> FindRemoved()
    {
        var set = Standing(long.MaxValue).OfType<WindowsSet>().SelectMany(fact => fact.Windows).Reverse();
        var removals = Standing(long.MaxValue).OfType<WindowRemoved>().Reverse().DistinctBy(fact => fact.Window);
        return set.DistinctBy(window => window.Id)
            .Where(window => WindowOf(window.Id) is null)
            .Join(
                removals,
                window => window.Id,
                fact => fact.Window,
                (window, fact) => (window, DateOnly.FromDateTime(fact.Recorded.At.UtcDateTime))
            )
            .ToDictionary();
    }

    private PlantProcess Without(Guid record, EquipmentEntry withdrawal)
    {
        bool IsWithdrawn(EquipmentEntry entry) => entry.Fact.Record == record && entry.Withdrawal is null;
        return new PlantProcess(
            Records.ConvertAll(entry => IsWithdrawn(entry) ? entry with { Withdrawal = withdrawal } : entry),
            tags.SetItems(tags.Select(tag => KeyValuePair.Create(tag.Key, tag.Value.Without(record))))
        );
    }

    private IEnumerable<EquipmentFact> Standing(long position) =>
        Records.Where(entry => entry.StoodAt(position)).Select(entry => entry.Fact);
}
