using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake.Register;

/// <summary>The components met so far. The register goes before columns beside readings, and those before what is stored.</summary>
internal sealed class ComponentBook(IReadOnlyDictionary<string, ComponentDetails> known, FindingLog log)
{
    private readonly Dictionary<string, Entry> entries = [];
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly Lazy<ILookup<string, string>> knownSpellings = new(() =>
        known.Keys.ToLookup(id => id, StringComparer.OrdinalIgnoreCase)
    );

    /// <summary>Leaves out locations that only lent their details to their positions.</summary>
    public IEnumerable<Entry> Listed =>
        entries.Values.Where(entry => entry.IsListed && (entry.HasReadings || !entry.HasPositions));

    /// <summary>The components that are stored or have been met, as they stand.</summary>
    public IEnumerable<ComponentDetails> All =>
        Listed.Select(entry => entry.Details).UnionBy(known.Values, details => details.Id);

    /// <summary>Null unless the component is stored, or has been met.</summary>
    public ComponentDetails? Known(string id) =>
        entries.GetValueOrDefault(spellings.GetValueOrDefault(id, id)) is { IsListed: true } entry
            ? entry.Details
            : known.GetValueOrDefault(id) ?? known.GetValueOrDefault(knownSpellings.Value[id].FirstOrDefault() ?? id);

    /// <summary>Finds or starts the entry. With <paramref name="anyCase"/>, p-7 is the P-7 that is already there.</summary>
    public Entry Find(string id, int row, bool anyCase)
    {
        if (entries.TryGetValue(id, out var entry))
        {
            return entry;
        }

        if (
            anyCase
            && !known.ContainsKey(id)
            && (spellings.GetValueOrDefault(id) ?? knownSpellings.Value[id].FirstOrDefault()) is { } usual
        )
        {
            if (log.IsFirst("letter case"))
            {
                log.Warn(
                    row,
                    $"{Problem.Quote(id)} is taken to be {Problem.Quote(usual)}, and likewise for other ids that differ only in letter case."
                );
            }

            return Find(usual, row, anyCase: false);
        }

        IntakeLimits.Check(log.File, entries.Count + 1, IntakeLimits.Components, "components");
        spellings.TryAdd(id, id);
        return entries[id] = new Entry(id, known.GetValueOrDefault(id));
    }

    internal sealed class Entry(string id, ComponentDetails? stored)
    {
        public string Id => id;

        public ComponentDetails Details { get; private set; } = stored ?? new ComponentDetails(id);

        public ComponentDetails? FromRegister { get; private set; }

        public ComponentDetails? BesideReadings { get; private set; }

        public bool IsStored => stored is not null;

        /// <summary>What the files say of it, without what is stored.</summary>
        public ComponentDetails Stated =>
            RegisterRows.Overlay(
                BesideReadings is null ? null : BesideReadings with { Attributes = null },
                FromRegister ?? new ComponentDetails(id)
            );

        public bool IsDescribed => (FromRegister ?? BesideReadings) is not null;

        /// <summary>Named by a row that was accepted.</summary>
        public bool IsListed { get; set; }

        public bool HasReadings { get; set; }

        public bool HasPositions { get; set; }

        /// <summary>Its register row was refused, so its readings cannot be checked.</summary>
        public bool IsRefused { get; set; }

        public Problem? Describe(ComponentDetails? fromRegister, ComponentDetails? besideReadings)
        {
            // A survey's unknown columns, such as the probe, would otherwise revise the register with every import.
            var merged = besideReadings is null
                ? stored
                : RegisterRows.Overlay(
                    stored,
                    stored is null ? besideReadings : besideReadings with { Attributes = null }
                );
            merged = fromRegister is null
                ? merged ?? new ComponentDetails(id)
                : RegisterRows.Overlay(merged, fromRegister);
            if (RegisterRules.Check(merged) is { } problem)
            {
                return problem;
            }

            FromRegister = fromRegister;
            BesideReadings = besideReadings;
            Details = merged.UnreadColumns is null ? merged : RegisterRows.WithoutMended(merged);
            IsListed = true;
            return null;
        }
    }
}
