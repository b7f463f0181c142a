using MassTransit;
using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.Reporting.Surprises;

internal sealed class AlertsConsumer(Alerts alerts) : IConsumer<SurpriseDetected>
{
    public Task Consume(ConsumeContext<SurpriseDetected> context) =>
        alerts.AddAsync(context.Message, context.CancellationToken);
}
