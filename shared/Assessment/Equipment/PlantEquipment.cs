using System.Collections.Concurrent;
using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Kinds;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>The equipment list under some settings. It computes each consequence once, when it is first asked for.</summary>
internal sealed class PlantEquipment(EquipmentList list, PlantSettings settings)
{
    private readonly Level1 method = new(settings.Tables);
    private readonly ConcurrentDictionary<string, GroupInventory> groups = new();
    private readonly ConcurrentDictionary<string, ListedConsequence> consequences = new();
    private readonly ConcurrentDictionary<string, WallBasis> bases = new();
    private readonly ConcurrentDictionary<int, PlantEquipment> dated = new();
    private readonly ConcurrentDictionary<object, Lazy<object>> shared = new();

    public static PlantEquipment None { get; } = new(EquipmentList.Empty, PlantSettings.Default);

    public EquipmentList List => list;

    public PlantSettings Settings => settings;

    /// <summary>The changes that its rows are under.</summary>
    private IReadOnlyList<AppliedChange> InForce { get; init; } = [];

    /// <summary>Null unless it is of a day.</summary>
    private PlantEquipment? AsRecorded { get; init; }

    private ILookup<string?, EquipmentRow> ByKind => field ??= list.Rows.ToLookup(settings.Tables.KindOf);

    public IEnumerable<EquipmentRow> OfKind(string kind) => ByKind[kind];

    /// <summary>What several pieces need, and is worked out for the first that asks.</summary>
    public T Once<T>(object key, Func<T> make)
        where T : class => (T)shared.GetOrAdd(key, _ => new Lazy<object>(make)).Value;

    /// <summary>These ids, and the pieces that read their rows or their records.</summary>
    public HashSet<string> WithDependents(IEnumerable<string> changed)
    {
        HashSet<string> ids = [.. changed];
        var everOfKinds = ids.SelectMany(id => list.HistoryOf(id)?.Entries ?? [])
            .Select(entry => entry.Cells is null ? null : settings.Tables.KindOf(entry.Cells))
            .ToHashSet();
        var dependents =
            from kind in settings.Version.Kinds
            from row in OfKind(kind.Id)
            where (kind.HasPeers && everOfKinds.Contains(kind.Id)) || kind.Serves(row).Any(ids.Contains)
            select row.Id;
        return [.. ids, .. dependents];
    }

    /// <summary>Under the changes that hold on a day. It is this very object if none does.</summary>
    public PlantEquipment On(DateOnly day)
    {
        var inForce = list.Changes.Applied.TakeWhile(applied => applied.Change.From <= day).ToList();
        return AsRecorded?.On(day)
            ?? (
                inForce is []
                    ? this
                    : dated.GetOrAdd(inForce.Count, _ => new PlantEquipment(list.Under(inForce), settings)
                    {
                        InForce = inForce,
                        AsRecorded = this,
                    })
            );
    }

    public ListedConsequence ConsequenceOf(EquipmentRow row) =>
        consequences.GetOrAdd(row.Id, _ =>
            KindOf(row)?.ConsequenceOf(row, this) ?? ListedConsequence.Of(row, GroupOf(row), settings, method)
        );

    /// <summary>What the walls of a piece take from it. Null if it is not on the list.</summary>
    public WallBasis? BasisOf(string? id) =>
        list.RowOf(id) is { } row
            ? bases.GetOrAdd(row.Id, _ => WallBasis.Of(row, ConsequenceOf(row).Figures, settings.Tables))
            : null;

    /// <summary>The wall with what it lacks and its equipment has. It stays the very same object if that has not changed.</summary>
    public ComponentHistory Complete(ComponentHistory wall)
    {
        var completed = wall.Under(list.Rows.Count == 0 ? null : BasisOf(NamedAttribute.Equipment.Of(wall.OwnRow)));
        return InForce is [] ? completed : WallChanges.Under(completed, InForce);
    }

    /// <summary>A register row for checking a reading. Only the minimum is taken, since the rest could refuse a true one.</summary>
    public ComponentDetails WithMinimum(ComponentDetails row) =>
        row.MinimumMm is null
        && Complete(new ComponentHistory(row, [])) is { Inherited: not null, Details: var completed }
            ? row with
            {
                MinimumMm = WallLimits.MinimumOrNull(completed, completed.NominalMm, settings.Plant),
            }
            : row;

    private EquipmentKind? KindOf(EquipmentRow row) => settings.Version.KindOf(settings.Tables.KindOf(row));

    private GroupInventory? GroupOf(EquipmentRow row) =>
        EquipmentList.GroupOf(row) is { } group
            ? groups.GetOrAdd(group, _ => GroupInventory.Of([.. list.Groups[group]], settings.Tables))
            : null;
}
