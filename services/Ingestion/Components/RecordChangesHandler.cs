using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Components;

internal sealed class RecordChangesHandler(HistoryWriter writer, HistoryReader history, TimeProvider clock)
    : CommandHandler<RecordChanges, Receipt>
{
    private const int MostChanges = 10_000;

    public override async Task<Receipt> HandleAsync(RecordChanges command, CancellationToken cancellation)
    {
        if (
            command.Changes is not { Count: > 0 and <= MostChanges }
            || command.Changes.Any(change => string.IsNullOrEmpty(change?.Component))
        )
        {
            throw new RefusedException($"Give from 1 to {MostChanges:N0} changes, each with its component.");
        }

        await using var transaction = await writer.BeginAsync(cancellation);
        var changed = new Dictionary<string, ComponentHistory>(StringComparer.Ordinal);
        foreach (var (index, change) in command.Changes.Index())
        {
            try
            {
                var component = changed.GetValueOrDefault(change.Component)
                    ?? await history.ComponentAsync(change.Component, HistoryReader.Now, cancellation)
                    ?? throw PlantHistory.NoSuchComponent(change.Component);
                if (ReadingRules.CheckCorrection(change) is { } problem)
                {
                    throw new RefusedException($"{problem}");
                }

                var fact = ChangeRules.Decide(component, change, clock.Today(), clock.Stamp(command.By));
                if (fact is InspectionDeferred deferral)
                {
                    DeferralRules.Check(component, deferral);
                }

                changed[change.Component] = component.With(fact)!;
                transaction.Append(change.Component, fact);
            }
            catch (RefusedException refusal) when (command.Changes.Count > 1)
            {
                throw new RefusedException(
                    $"Change {index + 1}: {refusal.Message} None of the changes was recorded.",
                    refusal.Kind
                );
            }
        }

        return await transaction.CommitAsync(cancellation);
    }
}
