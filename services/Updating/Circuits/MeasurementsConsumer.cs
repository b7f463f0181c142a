using MassTransit;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Updating.Circuits;

internal sealed class MeasurementsConsumer(PosteriorStage stage)
    : IStageConsumer,
        IConsumer<MeasurementRecorded>,
        IConsumer<CircuitChanged>
{
    public Task Consume(ConsumeContext<MeasurementRecorded> context) =>
        stage.RefreshAsync(context.Message.Circuit, context);

    public Task Consume(ConsumeContext<CircuitChanged> context) => stage.RefreshAsync(context.Message.Circuit, context);
}
