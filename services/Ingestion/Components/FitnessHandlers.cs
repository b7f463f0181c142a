using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Components;

internal sealed class AcceptFitnessHandler(HistoryWriter writer, HistoryReader history, TimeProvider clock)
    : CommandHandler<AcceptFitness, Receipt>
{
    /// <summary>
    /// The forecast is made before the turn to write. A thinner reading that comes in between voids the acceptance
    /// by itself.
    /// </summary>
    public override async Task<Receipt> HandleAsync(AcceptFitness command, CancellationToken cancellation)
    {
        var component = await history.ComponentAsync(command.Component, HistoryReader.Now, cancellation)
            ?? throw PlantHistory.NoSuchComponent(command.Component);
        var circuit = await history.CircuitAsync(component.Details.Circuit, HistoryReader.Now, cancellation);
        var figures = history
            .Model.Assess(circuit, clock.Today())
            .Components.First(wall => wall.Id == command.Component);
        var accepted = AcceptanceRules.Decide(component, figures, command.Request, clock.Stamp(command.By));

        await using var transaction = await writer.BeginAsync(cancellation);
        transaction.Append(command.Component, accepted);
        return await transaction.CommitAsync(cancellation);
    }
}

internal sealed class WithdrawFitnessHandler(HistoryWriter writer, TimeProvider clock)
    : CommandHandler<WithdrawFitness, Receipt>
{
    public override async Task<Receipt> HandleAsync(WithdrawFitness command, CancellationToken cancellation)
    {
        Require.Text("The reason for withdrawing the acceptance", command.Reason);
        await using var transaction = await writer.BeginAsync(cancellation);
        var histories = await StoredHistories.LoadAsync(transaction.Sql, [command.Component], cancellation);
        if (histories.GetValueOrDefault(command.Component)?.Accepted is null)
        {
            throw new RefusedException(
                $"'{command.Component}' has no acceptance to withdraw. Check the id.",
                RefusalKind.NotFound
            );
        }

        transaction.Append(command.Component, new FitnessWithdrawn(command.Reason, clock.Stamp(command.By)));
        return await transaction.CommitAsync(cancellation);
    }
}
