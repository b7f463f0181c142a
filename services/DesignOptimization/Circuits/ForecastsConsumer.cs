using MassTransit;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Circuits;

internal sealed class ForecastsConsumer(ProposalStage stage) : IStageConsumer, IConsumer<RiskForecasted>
{
    public Task Consume(ConsumeContext<RiskForecasted> context) => stage.RefreshAsync(context.Message.Circuit, context);
}
