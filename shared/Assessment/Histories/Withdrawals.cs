using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Assessment.Histories;

/// <summary>Takes back a fact of a component, so that the component is as if the fact had never been recorded.</summary>
internal static class Withdrawals
{
    /// <summary>The facts that count: neither withdrawn, nor themselves a withdrawal.</summary>
    public static IEnumerable<ComponentFact> Standing(List<ComponentFact> stream)
    {
        if (!stream.Exists(fact => fact is RecordWithdrawn))
        {
            return stream;
        }

        // A later fact undoes these, because the register and the index of readings follow them too.
        var withdrawn = Withdrawn(stream);
        return stream.Where(
            (fact, index) =>
                fact is not RecordWithdrawn
                && (!withdrawn.Contains(index) || fact is WallMeasured || Revisions.RowOf(fact) is not null)
        );
    }

    /// <summary>The places in the stream of the facts that have been withdrawn.</summary>
    public static HashSet<int> Withdrawn(IReadOnlyList<ComponentFact> stream)
    {
        var withdrawals = stream.OfType<RecordWithdrawn>().ToList();
        if (withdrawals.Count == 0)
        {
            return [];
        }

        var byKind = stream
            .Index()
            .GroupBy(one => StoredAsAttribute.NameOf(one.Item))
            .ToDictionary(kind => kind.Key, kind => kind.Select(one => one.Index).ToList());
        return [.. withdrawals.Select(withdrawal => byKind[withdrawal.Kind][withdrawal.Number - 1])];
    }

    /// <summary>Whether a person may ask to withdraw such a fact. The others follow from facts that can be withdrawn.</summary>
    public static bool Allows(ComponentFact fact) =>
        fact switch
        {
            RecordWithdrawn or ReadingWithdrawn or ComponentWithdrawn or ReadingRepeated or ConcernRaised => false,
            ComponentRevised { Undoes: true } or ConcernClosed { Withdrawn: true } => false,
            _ => true,
        };

    /// <param name="index">The fact's place in the stream.</param>
    /// <exception cref="RefusedException">It cannot be withdrawn, or that would change nothing.</exception>
    public static List<ComponentFact> Decide(
        List<ComponentFact> stream,
        int index,
        string reason,
        DateOnly today,
        Stamp stamp
    )
    {
        var fact = stream[index];
        var history = ComponentHistory.From(stream);
        if (
            history is null
            || Withdrawn(stream).Contains(index)
            || stream.FindLastIndex(other => other is ComponentWithdrawn) > index
        )
        {
            throw Conflict("That record is withdrawn already.");
        }

        if (!Allows(fact) || IsOfQuarantine(fact, history))
        {
            throw Conflict(
                "That record follows from another, and cannot be withdrawn by itself. Record what is true instead."
            );
        }

        List<ComponentFact> facts = [Of(stream, index, reason, stamp)];
        switch (fact)
        {
            case WallMeasured measured when IsLatestWithItsId(stream, index):
                facts.Add(new ReadingWithdrawn(measured.Reading.Id, reason, stamp));
                break;
            case ComponentRegistered
                when history is { Readings: [], FieldNotes: [] } && !ConcernsSinceRegistration(stream, history).Any():
                facts.Add(new ComponentWithdrawn(reason, stamp));
                break;
            case ComponentRegistered:
                throw Conflict($"'{history.Details.Id}' has readings or notes. Withdraw those first, or retire it.");
            case ComponentRevised:
                facts.Add(new ComponentRevised(RowOf([.. stream, .. facts]), today, reason, stamp) { Undoes = true });
                break;
        }

        // A note or a photo is shown whether or not it counts.
        return fact is FieldNoteRecorded || Text(ComponentHistory.From([.. stream, .. facts])) != Text(history)
            ? facts
            : throw Conflict(
                "A later record has taken its place, so withdrawing it would change nothing. Withdraw that one."
            );
    }

    /// <summary>The ids of a wall's concerns, but for those that its registration took over from the quarantine.</summary>
    public static IEnumerable<string> ConcernsSinceRegistration(List<ComponentFact> stream, ComponentHistory history)
    {
        var start = stream.FindLastIndex(fact => fact is ComponentRegistered);
        var takenOver = stream
            .Skip(start)
            .OfType<ConcernRaised>()
            .Where(raised => raised.Concern.InQuarantine && raised.Recorded == stream[start].Recorded)
            .Select(raised => raised.Concern.Id);
        return history.Concerns.Select(recorded => recorded.Concern.Id).Except(takenOver);
    }

    /// <summary>The fact that withdraws the one at this place, whether or not a person may ask for that.</summary>
    public static RecordWithdrawn Of(List<ComponentFact> stream, int index, string reason, Stamp stamp)
    {
        var fact = stream[index];
        var number = stream.Take(index + 1).Count(other => other.GetType() == fact.GetType());
        return new RecordWithdrawn(StoredAsAttribute.NameOf(fact), number, reason, stamp);
    }

    /// <summary>The latest fact that a change with <see cref="ComponentChange.Cancel"/> names, or -1.</summary>
    public static int IndexOf(List<ComponentFact> stream, ComponentChange change, string? readingId)
    {
        bool IsOn(DateOnly day) => change.Date is null || change.Date == day;
        bool IsNamed(ComponentFact fact) =>
            (change.Kind, fact) switch
            {
                (ChangeKind.Replace, ComponentReplaced replaced) => IsOn(replaced.On),
                (ChangeKind.Retire, ComponentRetired retired) => IsOn(retired.On),
                (ChangeKind.Defer, InspectionDeferred deferred) => IsOn(deferred.Until),
                (ChangeKind.Defer, InspectionAdvanced advanced) => IsOn(advanced.By),
                (ChangeKind.Correct, ReadingCorrected corrected) => corrected.Reading.Id == readingId,
                (ChangeKind.Exclude, ReadingExcluded excluded) => excluded.ReadingId == readingId,
                (ChangeKind.Exclude, ConcernClosed closed) => closed.ConcernId == change.Reading,
                (ChangeKind.Reinstate, ReadingReinstated reinstated) => reinstated.ReadingId == readingId,
                (ChangeKind.Confirm, ReadingConfirmed confirmed) => confirmed.ReadingId == readingId,
                _ => false,
            };

        var withdrawn = Withdrawn(stream);
        return stream
            .Index()
            .Where(one => IsNamed(one.Item) && !withdrawn.Contains(one.Index))
            .Select(one => one.Index)
            .LastOrDefault(-1);
    }

    /// <summary>The row that the registration and the standing revisions give.</summary>
    private static ComponentDetails RowOf(List<ComponentFact> stream)
    {
        var withdrawn = Withdrawn(stream);
        var start = stream.FindLastIndex(fact => fact is ComponentRegistered);
        var recorded = Revisions.RowOf(stream[start])!;
        var row = recorded;
        foreach (var (index, fact) in stream.Index().Skip(start + 1))
        {
            if (fact is ComponentRevised revised)
            {
                // The undoing of an import counts here, since that import's own revision does.
                var counts = !withdrawn.Contains(index) && revised is not { Undoes: true, Import: null };
                row = counts ? Revisions.Redo(recorded, revised.Details, row) : row;
                recorded = revised.Details;
            }
        }

        return row;
    }

    private static bool IsLatestWithItsId(List<ComponentFact> stream, int index)
    {
        var id = ((WallMeasured)stream[index]).Reading.Id;
        return !stream.Skip(index).OfType<ReadingWithdrawn>().Any(later => later.ReadingId == id);
    }

    private static bool IsOfQuarantine(ComponentFact fact, ComponentHistory history) =>
        fact is ConcernClosed closed
        && history.Concerns.Any(recorded =>
            recorded.Concern is { InQuarantine: true } concern && concern.Id == closed.ConcernId
        );

    private static string Text(ComponentHistory? history) => JsonSerializer.Serialize(history, ProductJson.Stored);

    private static RefusedException Conflict(string message) => new(message, RefusalKind.Conflict);
}
