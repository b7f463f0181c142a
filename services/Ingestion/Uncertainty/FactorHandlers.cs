using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Uncertainty;

internal sealed class SetFactorHandler(HistoryWriter writer, HistoryReader history, TimeProvider clock)
    : CommandHandler<SetFactor, Receipt>
{
    public override async Task<Receipt> HandleAsync(SetFactor command, CancellationToken cancellation)
    {
        await using var transaction = await writer.BeginAsync(cancellation);
        FactorRegister.Check(command.Factor, await history.SettingsAsync(HistoryReader.Now, cancellation));
        if (await history.PositionAsync(StreamKind.Circuit, command.Factor.Circuit, cancellation) == 0)
        {
            throw FactorRegister.NoSuchCircuit(command.Factor);
        }

        transaction.Append(StreamId.Factors, new UncertaintyFactorSet(command.Factor, clock.Stamp(command.By)));
        return await transaction.CommitAsync(cancellation);
    }
}

internal sealed class CloseFactorHandler(HistoryWriter writer, HistoryReader history, TimeProvider clock)
    : CommandHandler<CloseFactor, Receipt>
{
    public override async Task<Receipt> HandleAsync(CloseFactor command, CancellationToken cancellation)
    {
        Require.Text("The reason for closing the factor", command.Reason);
        await using var transaction = await writer.BeginAsync(cancellation);
        if (!(await history.OpenFactorsAsync(HistoryReader.Now, cancellation)).Any(factor => factor.Id == command.Id))
        {
            throw FactorRegister.NotFound(command.Id);
        }

        transaction.Append(
            StreamId.Factors,
            new UncertaintyFactorClosed(command.Id, command.Reason, clock.Stamp(command.By))
        );
        return await transaction.CommitAsync(cancellation);
    }
}
