using System.Collections.Immutable;
using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>The state that the facts about equipment add up to. A piece without a new fact stays the very same object.</summary>
internal sealed class EquipmentList
{
    private readonly ImmutableDictionary<string, EquipmentHistory> histories;

    private EquipmentList(ImmutableDictionary<string, EquipmentHistory> histories) => this.histories = histories;

    public static EquipmentList Empty { get; } =
        new(ImmutableDictionary.Create<string, EquipmentHistory>(StringComparer.Ordinal));

    public PlantProcess Process { get; private init; } = PlantProcess.Empty;
    public ChangeRegister Changes { get; private init; } = ChangeRegister.Empty;

    /// <summary>Of every id that a fact has ever named, in any order.</summary>
    public IEnumerable<EquipmentHistory> Histories => histories.Values;

    /// <summary>In order of id.</summary>
    public IReadOnlyList<EquipmentRow> Rows =>
        field ??= [
            .. histories
                .Values.Select(history => history.Row)
                .OfType<EquipmentRow>()
                .OrderBy(row => row.Id, StringComparer.Ordinal),
        ];

    /// <summary>The members of each inventory group, by <see cref="GroupOf"/>.</summary>
    public ILookup<string, EquipmentRow> Groups =>
        field ??= Rows.Where(row => GroupOf(row) is not null).ToLookup(row => GroupOf(row)!);

    /// <summary>The listed equipment on which damage has ever been found, in order of id.</summary>
    public IReadOnlyList<EquipmentHistory> Damaged =>
        field ??= [.. Rows.Select(row => histories[row.Id]).Where(history => history.HasDamage)];

    /// <summary>For files that are read offline, and were never recorded.</summary>
    public static EquipmentList Of(IReadOnlyList<EquipmentRow> rows) => Empty.With(rows);

    /// <summary>Names that differ only in case or punctuation are one group, which leans high.</summary>
    public static string? GroupOf(EquipmentRow? row) =>
        row?.Text(ConsequenceColumns.InventoryGroup) is { } name && !Words.MeansNoValue(name) ? Words.Key(name) : null;

    public EquipmentHistory? HistoryOf(string id) => histories.GetValueOrDefault(id);

    public EquipmentRow? RowOf(string? id) => id is null ? null : HistoryOf(id)?.Row;

    /// <summary>What a record says, whether or not it stands.</summary>
    /// <param name="only">Null for all the equipment that it names.</param>
    public IEnumerable<EquipmentEntry> EntriesOf(Guid record, string? only = null) =>
        Histories
            .Where(history => only is null || history.Id == only)
            .SelectMany(history => history.Entries)
            .Where(entry => entry.Fact.Record == record);

    public EquipmentList WithoutProcess() => new(histories) { Changes = Changes };

    /// <summary>These ids, and those that share an inventory group with one of them.</summary>
    public HashSet<string> WithGroups(IEnumerable<string> ids) =>
        [
            .. ids,
            .. ids.Select(id => GroupOf(RowOf(id)))
                .OfType<string>()
                .SelectMany(group => Groups[group], (_, row) => row.Id),
        ];

    /// <summary>With the rows that these changes give. Facts cannot be added to the result.</summary>
    public EquipmentList Under(IEnumerable<AppliedChange> changes)
    {
        var changed = changes
            .SelectMany(applied => applied.Change.Equipment, (applied, id) => (Applied: applied, Id: id))
            .Where(one => RowOf(one.Id) is not null && one.Applied.Change.Values.Count > 0)
            .GroupBy(one => one.Id, one => one.Applied)
            .Select(piece => KeyValuePair.Create(piece.Key, histories[piece.Key].Under([.. piece])));
        return new EquipmentList(histories.SetItems(changed)) { Process = Process, Changes = Changes };
    }

    /// <summary>As if these changes had been recorded.</summary>
    public EquipmentList With(IReadOnlyList<EquipmentRow> changes) =>
        With([new EquipmentDescribed(Guid.Empty, changes, "", new Stamp(default, ""))]);

    /// <summary>With facts that have no position yet.</summary>
    public EquipmentList With(IEnumerable<EquipmentFact> facts) =>
        With(facts.Select(fact => new EquipmentEntry(fact, long.MaxValue)));

    /// <param name="facts">One entry for each, in order.</param>
    public EquipmentList With(IEnumerable<EquipmentEntry> facts)
    {
        var changed = new Dictionary<string, ImmutableList<EquipmentEntry>>(StringComparer.Ordinal);
        ImmutableList<EquipmentEntry> Current(string id) =>
            changed.GetValueOrDefault(id) ?? HistoryOf(id)?.Entries ?? [];

        var (process, register) = (Process, Changes);
        foreach (var recorded in facts)
        {
            (process, register) = (process.With(recorded), register.With(recorded));
            if (recorded.Fact is not EquipmentRecordWithdrawn withdrawn)
            {
                foreach (var (id, entry) in Split(recorded))
                {
                    changed[id] = Current(id).Add(entry);
                }

                continue;
            }

            bool IsWithdrawn(EquipmentEntry entry) => entry.Fact.Record == withdrawn.Record && entry.Withdrawal is null;

            List<string> named = withdrawn.Equipment is { } only ? [only] : [.. histories.Keys.Union(changed.Keys)];
            foreach (var id in named.Where(id => Current(id).Exists(IsWithdrawn)))
            {
                changed[id] = Current(id)
                    .ConvertAll(entry => IsWithdrawn(entry) ? entry with { Withdrawal = recorded } : entry);
            }
        }

        var folded = changed.Select(one => KeyValuePair.Create(one.Key, new EquipmentHistory(one.Key, one.Value)));
        return changed.Count == 0 && process == Process && register == Changes
            ? this
            : new EquipmentList(histories.SetItems(folded)) { Process = process, Changes = register };
    }

    /// <summary>
    /// The ids whose figures can differ from those of an earlier list: the changed ones, their inventory groups, and the
    /// units of those with damage.
    /// </summary>
    public HashSet<string> AffectedSince(EquipmentList before)
    {
        var affected = new HashSet<string>(StringComparer.Ordinal);
        var groups = new HashSet<string?>();
        var units = new HashSet<Place>();
        foreach (var history in Histories.Where(history => history != before.HistoryOf(history.Id)))
        {
            var earlier = before.HistoryOf(history.Id);
            var (then, now) = (earlier?.Row, history.Row);
            if (history.Entries.Exists(entry => entry.Cells is null))
            {
                affected.Add(history.Id);
            }

            if ((then is null) != (now is null) || now?.ChangesFrom(then).Count > 0)
            {
                affected.Add(history.Id);
                groups.UnionWith([GroupOf(then), GroupOf(now)]);
            }

            if (history.HasDamage || earlier?.HasDamage == true)
            {
                units.UnionWith(
                    new[] { then, now }
                        .OfType<EquipmentRow>()
                        .Select(row => EquipmentColumns.PlaceOf(row) with { Equipment = null })
                );
            }
        }

        affected.UnionWith(groups.OfType<string>().SelectMany(group => Groups[group]).Select(row => row.Id));
        affected.UnionWith(
            Rows.Where(row => units.Any(unit => WallBasis.Agree(unit, EquipmentColumns.PlaceOf(row))))
                .Select(row => row.Id)
        );
        return affected;
    }

    private static IEnumerable<(string Id, EquipmentEntry Entry)> Split(EquipmentEntry recorded) =>
        recorded.Fact switch
        {
            EquipmentDescribed described => described.Rows.Select(row => (row.Id, recorded with { Cells = row })),
            EquipmentUnlisted unlisted => [(unlisted.Equipment, recorded)],
            InspectionsRecorded made => made.Inspections.Select(one =>
                (one.Equipment, recorded with { Inspection = one })
            ),
            InspectionCorrected corrected =>
            [
                (corrected.Inspection.Equipment, recorded with { Inspection = corrected.Inspection }),
            ],
            InspectionExcluded excluded => [(excluded.Equipment, recorded)],
            ThreatsJudged judged => judged.Judgements.Select(one => (one.Equipment, recorded with { Judgement = one })),
            _ => [],
        };
}
