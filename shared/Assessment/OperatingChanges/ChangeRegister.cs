using System.Collections.Immutable;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.OperatingChanges;

/// <param name="Position">Of the decision that applied it.</param>
internal sealed record AppliedChange(OperatingChange Change, long Position);

/// <summary>The state that the facts about changes of operation add up to.</summary>
internal sealed class ChangeRegister(ImmutableDictionary<string, ManagedChange> changes)
{
    /// <summary>References that differ only in letter case are one.</summary>
    public static ChangeRegister Empty { get; } =
        new(ImmutableDictionary.Create<string, ManagedChange>(StringComparer.OrdinalIgnoreCase));

    /// <summary>The latest first.</summary>
    public IEnumerable<ManagedChange> All => changes.Values.OrderByDescending(one => one.Version);

    /// <summary>In the order in which they take hold.</summary>
    public IReadOnlyList<AppliedChange> Applied =>
        field ??= [
            .. changes
                .Values.Where(one => one.State == ChangeStates.Applied)
                .OrderBy(one => one.Change.From)
                .ThenBy(one => one.Version)
                .ThenBy(one => one.Change.Reference, StringComparer.Ordinal)
                .Select(one => new AppliedChange(one.Change, one.Version)),
        ];

    public ManagedChange? Of(string reference) => changes.GetValueOrDefault(reference);

    /// <param name="entry">Any other than a fact about a change changes nothing.</param>
    public ChangeRegister With(EquipmentEntry entry)
    {
        ChangeRegister Stepping(OperatingChange change, string state, string text) =>
            new(
                changes.SetItem(
                    change.Reference,
                    new ManagedChange(
                        change,
                        state,
                        entry.Position,
                        [.. Of(change.Reference)?.History ?? [], new ChangeStep(entry.Fact.Recorded, state, text)]
                    )
                )
            );

        return entry.Fact switch
        {
            OperatingChangeDrafted { Change: var change } => Stepping(
                change,
                ChangeStates.Draft,
                ChangeWording.Sentence(change)
            ),
            OperatingChangeDecided decided => Stepping(Of(decided.Reference)!.Change, decided.State, decided.Reason),
            _ => this,
        };
    }
}
