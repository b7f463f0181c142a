using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>Works out the facts that take an import out of one component's history.</summary>
/// <param name="Gone">The ids of all withdrawn imports, this one included.</param>
internal sealed record ImportUndo(string Import, IReadOnlySet<string?> Gone, string Reason, DateOnly Today, Stamp Stamp)
{
    /// <returns>The facts, and whether register data of the import stays because later work rests on it.</returns>
    public (List<ComponentFact> Facts, bool Kept) Of(List<ComponentFact> stream)
    {
        var life = stream[(stream.FindLastIndex(fact => fact is ComponentWithdrawn) + 1)..];
        List<ComponentFact> facts =
        [
            .. life.OfType<WallMeasured>()
                .Where(fact => fact.Import == Import)
                .Select(fact => new ReadingWithdrawn(fact.Reading.Id, Reason, Stamp) { Import = Import }),
            .. life.OfType<ConcernRaised>()
                .Where(fact => fact.Import == Import)
                .Select(fact => new ConcernClosed(fact.Concern.Id, Reason, Stamp)
                {
                    Import = Import,
                    Withdrawn = true,
                }),
        ];
        var rows = life.FindAll(fact => DetailsOf(fact) is not null);
        if (rows.Count == 0)
        {
            return (facts, false);
        }

        var standing = rows.FindLast(fact => !Gone.Contains(fact.Import));
        var hasOtherWork = life.Exists(fact =>
            !Gone.Contains(fact.Import)
            && fact is WallMeasured or ConcernRaised or ComponentReplaced or ComponentRetired
        );
        if (standing is null && !hasOtherWork)
        {
            return ([.. facts, new ComponentWithdrawn(Reason, Stamp) { Import = Import }], false);
        }

        var restoredRow = standing ?? rows[0];
        var restored = DetailsOf(restoredRow)!;
        if (RegisterRows.Differences(DetailsOf(rows[^1])!, restored).Any())
        {
            facts.Add(new ComponentRevised(restored, Today, Reason, Stamp) { Import = Import });
        }

        // A later row starts from a copy of the import's, so the import's values live on in it.
        var importedIndex = rows.FindIndex(fact => fact.Import == Import);
        var restoredIndex = rows.FindIndex(fact => ReferenceEquals(fact, restoredRow));
        return (facts, Kept: importedIndex >= 0 && importedIndex <= restoredIndex);
    }

    private static ComponentDetails? DetailsOf(ComponentFact fact) =>
        (fact as ComponentRegistered)?.Details ?? (fact as ComponentRevised)?.Details;
}
