using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Components;

internal sealed class RecordChangesRule : HistoryRule<RecordChanges, Dictionary<string, ComponentHistory>, Receipt>
{
    private const int MostChanges = 10_000;

    public override void Check(RecordChanges command)
    {
        if (
            command.Changes is not { Count: > 0 and <= MostChanges }
            || command.Changes.Any(change => string.IsNullOrEmpty(change?.Component))
        )
        {
            throw new RefusedException($"Give from 1 to {MostChanges:N0} changes, each with its component.");
        }
    }

    public override Task<Dictionary<string, ComponentHistory>> LoadAsync(
        IHistorySource source,
        RecordChanges command
    ) => source.ComponentsAsync(command.Changes.Select(change => change.Component));

    public override Decision<Receipt> Decide(
        Dictionary<string, ComponentHistory> stored,
        RecordChanges command,
        Occasion now
    )
    {
        var components = stored.ToDictionary(pair => pair.Key, pair => new WorkingComponent(pair.Value));
        var facts = new List<NewFact>();
        foreach (var (index, change) in command.Changes.Index())
        {
            try
            {
                var component = components.GetValueOrDefault(change.Component)
                    ?? throw PlantHistory.NoSuchComponent(change.Component);
                if (ReadingRules.CheckCorrection(change) is { } problem)
                {
                    throw new RefusedException($"{problem}");
                }

                var history = Concerned(component, change);
                var fact = ChangeRules.Decide(history, change, now.Today, now.Stamp(command.By));
                if (fact is InspectionDeferred deferral)
                {
                    DeferralRules.Check(history, deferral);
                }

                component.Apply(fact);
                facts.Add(NewFact.Of(change.Component, fact));
            }
            catch (RefusedException refusal) when (command.Changes.Count > 1)
            {
                throw new RefusedException(
                    $"Change {index + 1}: {refusal.Message} None of the changes was recorded.",
                    refusal.Kind
                );
            }
        }

        return Decision.Record(facts);
    }

    /// <summary>
    /// A change to one reading is judged without the others, or a batch of them would be quadratic. Whether a concern is
    /// still open depends on all readings.
    /// </summary>
    private static ComponentHistory Concerned(WorkingComponent component, ComponentChange change)
    {
        var isOfReading =
            change.Kind is ChangeKind.Correct or ChangeKind.Exclude or ChangeKind.Reinstate or ChangeKind.Confirm;
        var mayNameConcern = component.Life.Concerns.Any(recorded =>
            recorded.Concern.Id == change.Reading || recorded.Concern.Date.Iso() == change.Reading
        );
        return isOfReading && !mayNameConcern ? component.Narrowed(change.Reading) : component.Whole();
    }
}
