using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>How one component differs from what it would be, had the withdrawn imports never come.</summary>
/// <param name="Readings">The ids of those that nothing else holds.</param>
/// <param name="HandedOver">Readings that another import holds with other details, and that import's id.</param>
/// <param name="Row">Null if nothing would have registered it.</param>
/// <param name="KeepsRow">A withdrawn import's row stays, because work rests on it that could not have registered it.</param>
internal sealed record ImportFootprint(
    string Component,
    List<string> Readings,
    List<(Reading Reading, string Import)> HandedOver,
    List<string> Concerns,
    ComponentDetails Present,
    ComponentDetails? Row,
    bool KeepsRow
)
{
    /// <summary>Takes back each replacement that a withdrawn import recorded, once it has its reason and its stamp.</summary>
    private List<RecordWithdrawn> Replacements { get; init; } = [];

    /// <param name="gone">The ids of all withdrawn imports, this one included.</param>
    /// <param name="repeats">Of the imports that stand.</param>
    /// <returns>Null if the component is not registered.</returns>
    public static ImportFootprint? Of(List<StoredFact<Fact>> stream, IReadOnlySet<string?> gone, Repeats repeats)
    {
        var whole = stream.ConvertAll(stored => (ComponentFact)stored.Fact);
        if (ComponentHistory.From(whole) is not { } history)
        {
            return null;
        }

        var start = whole.FindLastIndex(fact => fact is ComponentRegistered);
        var life = whole[start..];
        var entries = new Dictionary<string, StoredFact<Fact>>();
        var storedAt = new Dictionary<string, long>();
        var withdrawnBy = new Dictionary<string, Stamp>();
        foreach (var stored in stream.Skip(start))
        {
            if (stored.Fact is ReadingWithdrawn withdrawn)
            {
                withdrawnBy[withdrawn.ReadingId] = withdrawn.Recorded;
            }
            else if (EntryOf(stored.Fact) is { } id)
            {
                // A reading that was handed over has been there all along.
                entries[id] = stored;
                storedAt[id] =
                    withdrawnBy.GetValueOrDefault(id) == stored.Fact.Recorded ? storedAt[id] : stored.Position;
            }
        }

        bool IsOrphan(string id) =>
            entries.TryGetValue(id, out var entry) && gone.Contains(((ComponentFact)entry.Fact).Import);
        Repeats.Holder? HolderOf(string id) => repeats.HolderOf(id, storedAt[id]);
        var reviewed = life.Where(fact => fact is not WallMeasured).Select(WorkingComponent.ReadingOf).ToHashSet();
        var orphans = history.Readings.Select(recorded => recorded.Reading.Id).Where(IsOrphan).ToList();
        var readings = orphans.FindAll(id => HolderOf(id) is null);
        var handedOver = orphans
            .Where(id => !reviewed.Contains(id))
            .Select(HolderOf)
            .Where(holder => holder?.Variant is not null);
        var concerns = history
            .Concerns.Select(recorded => recorded.Concern.Id)
            .Where(id => IsOrphan(id) && HolderOf(id) is null)
            .ToList();
        var isInUse =
            history.Readings.Count > readings.Count
            || Withdrawals.ConcernsSinceRegistration(whole, history).Except(concerns).Any()
            || history is not { Replacements: [], Retired: null, FieldNotes: [] };
        var (row, keepsRow) = RowOf(
            stream,
            start,
            gone,
            repeats.Rows.GetValueOrDefault(history.Details.Id, []),
            isInUse
        );
        return new ImportFootprint(
            history.Details.Id,
            readings,
            [.. handedOver.Select(holder => (holder!.Variant!, holder.Import))],
            concerns,
            history.Details,
            row,
            keepsRow
        )
        {
            Replacements =
            [
                .. Enumerable
                    .Range(start, life.Count)
                    .Where(index => whole[index] is ComponentReplaced { Import: { } import } && gone.Contains(import))
                    .Except(Withdrawals.Withdrawn(whole))
                    .Select(index => Withdrawals.Of(whole, index, "", whole[index].Recorded)),
            ],
        };
    }

    public IEnumerable<ComponentFact> Undo(string import, string reason, DateOnly today, Stamp stamp)
    {
        foreach (var id in Readings.Concat(HandedOver.Select(one => one.Reading.Id)))
        {
            yield return new ReadingWithdrawn(id, reason, stamp) { Import = import };
        }

        foreach (var (reading, holder) in HandedOver)
        {
            yield return new WallMeasured(reading, stamp) { Import = holder };
        }

        foreach (var id in Concerns)
        {
            yield return new ConcernClosed(id, reason, stamp) { Import = import, Withdrawn = true };
        }

        foreach (var withdrawal in Replacements)
        {
            yield return withdrawal with
            {
                Reason = reason,
                Recorded = stamp,
                Import = import,
            };
        }

        if (Row is null)
        {
            yield return new ComponentWithdrawn(reason, stamp) { Import = import };
        }
        else if (RegisterRows.Differences(Present, Row).Any() || RegisterRows.Differences(Row, Present).Any())
        {
            yield return new ComponentRevised(Row, today, reason, stamp) { Import = import, Undoes = true };
        }
    }

    private static string? EntryOf(Fact fact) =>
        fact switch
        {
            WallMeasured measured => measured.Reading.Id,
            ReadingRepeated repeated => repeated.ReadingId,
            ConcernRaised raised => raised.Concern.Id,
            _ => null,
        };

    /// <summary>Makes again, in their order, the changes of every person and the statements of every standing import.</summary>
    private static (ComponentDetails? Row, bool IsKept) RowOf(
        List<StoredFact<Fact>> stream,
        int start,
        IReadOnlySet<string?> gone,
        List<(long Position, string Import, ComponentDetails Row)> stated,
        bool isInUse
    )
    {
        var withdrawn = Withdrawals.Withdrawn(stream.ConvertAll(stored => (ComponentFact)stored.Fact));
        var registered = (ComponentRegistered)stream[start].Fact;

        // A person may have withdrawn what an import said of this one row.
        var overruled = withdrawn
            .Select(index => stream[index].Fact)
            .OfType<ComponentRevised>()
            .Select(revised => revised.Import)
            .ToHashSet();
        var steps = stated
            .Where(one => one.Position > stream[start].Position && !overruled.Contains(one.Import))
            .Select(one => new Step(one.Position, IsPerson: false, row => RegisterRows.Overlay(row, one.Row)))
            .ToList();
        var registers = steps.Count > 0;
        var recorded = registered.Details;
        foreach (var (index, stored) in stream.Index().Skip(start + 1))
        {
            if (stored.Fact is ComponentRevised revised)
            {
                var before = recorded;
                recorded = revised.Details;
                if (!revised.Undoes && !withdrawn.Contains(index) && !gone.Contains(revised.Import))
                {
                    steps.Add(
                        new Step(stored.Position, revised.Import is null, row =>
                            Revisions.Redo(before, revised.Details, row)
                        )
                    );
                }
            }
        }

        var isOrphan = gone.Contains(registered.Import);
        if (isOrphan && steps.Count == 0 && !isInUse)
        {
            return (null, false);
        }

        // A person who edits a row has looked at all of it.
        var isKept = isOrphan && (!registers || steps.Exists(step => step.IsPerson));
        var first = isOrphan && !isKept ? new ComponentDetails(recorded.Id) : registered.Details;
        return (steps.OrderBy(step => step.Position).Aggregate(first, (row, step) => step.Redo(row)), isKept);
    }

    private sealed record Step(long Position, bool IsPerson, Func<ComponentDetails, ComponentDetails> Redo);
}
