using MassTransit;
using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.Forecasting.Circuits;

internal sealed class PosteriorsConsumer(ForecastStage stage) : IConsumer<PosteriorUpdated>
{
    public Task Consume(ConsumeContext<PosteriorUpdated> context) =>
        stage.RefreshAsync(context.Message.Circuit, context);
}
