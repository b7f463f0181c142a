using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>What an import has left in one component's history: all that its withdrawal needs of that stream.</summary>
/// <param name="Rows">Every register row that the component has had.</param>
/// <param name="Standing">The last of them that no withdrawn import brought.</param>
/// <param name="HasOtherWork">Something that no withdrawn import brought rests on the component.</param>
internal sealed record ImportFootprint(
    string Component,
    string Import,
    List<string> Readings,
    List<string> Concerns,
    List<ComponentFact> Rows,
    ComponentFact? Standing,
    bool HasOtherWork
)
{
    /// <param name="gone">The ids of all withdrawn imports, this one included.</param>
    public static ImportFootprint Of(
        string component,
        List<ComponentFact> stream,
        string import,
        IReadOnlySet<string?> gone
    )
    {
        var life = stream[(stream.FindLastIndex(fact => fact is ComponentWithdrawn) + 1)..];
        var own = life.FindAll(fact => fact.Import == import);
        var rows = life.FindAll(fact => DetailsOf(fact) is not null);
        return new ImportFootprint(
            component,
            import,
            [.. own.OfType<WallMeasured>().Select(fact => fact.Reading.Id)],
            [.. own.OfType<ConcernRaised>().Select(fact => fact.Concern.Id)],
            rows,
            rows.FindLast(fact => !gone.Contains(fact.Import)),
            life.Exists(fact =>
                !gone.Contains(fact.Import)
                && fact is WallMeasured or ConcernRaised or ComponentReplaced or ComponentRetired
            )
        );
    }

    /// <returns>The facts that take the import out, and whether register data of it stays because later work rests on it.</returns>
    public (List<ComponentFact> Facts, bool Kept) Undo(string reason, DateOnly today, Stamp stamp)
    {
        List<ComponentFact> facts =
        [
            .. Readings.Select(id => new ReadingWithdrawn(id, reason, stamp) { Import = Import }),
            .. Concerns.Select(id => new ConcernClosed(id, reason, stamp) { Import = Import, Withdrawn = true }),
        ];
        if (Rows.Count == 0)
        {
            return (facts, false);
        }

        if (Standing is null && !HasOtherWork)
        {
            return ([.. facts, new ComponentWithdrawn(reason, stamp) { Import = Import }], false);
        }

        var restoredRow = Standing ?? Rows[0];
        var restored = DetailsOf(restoredRow)!;
        if (RegisterRows.Differences(DetailsOf(Rows[^1])!, restored).Any())
        {
            facts.Add(new ComponentRevised(restored, today, reason, stamp) { Import = Import });
        }

        // A later row starts from a copy of the import's, so the import's values live on in it.
        var importedIndex = Rows.FindIndex(fact => fact.Import == Import);
        var restoredIndex = Rows.FindIndex(fact => ReferenceEquals(fact, restoredRow));
        return (facts, Kept: importedIndex >= 0 && importedIndex <= restoredIndex);
    }

    private static ComponentDetails? DetailsOf(ComponentFact fact) =>
        (fact as ComponentRegistered)?.Details ?? (fact as ComponentRevised)?.Details;
}
