using MassTransit;
using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.DesignOptimization.Circuits;

internal sealed class ForecastsConsumer(ProposalStage stage) : IConsumer<RiskForecasted>
{
    public Task Consume(ConsumeContext<RiskForecasted> context) => stage.RefreshAsync(context.Message.Circuit, context);
}
