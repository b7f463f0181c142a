using MassTransit;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Messaging;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Jackets;

internal sealed class JacketsConsumer(JacketStage stage) : IConsumer<RecordChanged>
{
    public Task Consume(ConsumeContext<RecordChanged> context) =>
        context.Message.Kind == StreamKind.Jacket.Name
            ? stage.RefreshAsync(context.Message.Key, context)
            : Task.CompletedTask;
}

/// <summary>From a jacket's records to its plan. It is one stage, because each planned inspection changes the forecast after it.</summary>
internal sealed class JacketStage(
    NpgsqlDataSource database,
    ILogger<JacketStage> logger,
    HistoryReader history,
    TimeProvider clock
)
    : HistoryStage<List<JacketFact>, JacketPlan>(
        database,
        logger,
        history,
        clock,
        StreamKind.Jacket,
        RecordResults.JacketPlans
    )
{
    protected override Task<List<JacketFact>> ReadAsync(string key, long position, CancellationToken cancellation) =>
        History.StreamAsync<JacketFact>(StreamId.Jacket(key), position, cancellation);

    protected override JacketPlan Compute(List<JacketFact> input, ResultVersion version) =>
        JacketPlanner.Plan(JacketHistory.From(input)!, version.AsOf);

    protected override Task AnnounceAsync(
        string key,
        ResultVersion version,
        Publisher bus,
        CancellationToken cancellation
    ) => bus.PublishAsync(new JacketPlanned(key, version), cancellation);
}
