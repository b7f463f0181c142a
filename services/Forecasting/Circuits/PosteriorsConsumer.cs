using MassTransit;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Forecasting.Circuits;

internal sealed class PosteriorsConsumer(ForecastStage stage) : IStageConsumer, IConsumer<PosteriorUpdated>
{
    public Task Consume(ConsumeContext<PosteriorUpdated> context) =>
        stage.RefreshAsync(context.Message.Circuit, context);
}
