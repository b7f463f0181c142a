using MassTransit;
using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Reporting.Jackets;

internal sealed class JacketPlansConsumer(JacketSummaryStage stage) : IConsumer<JacketPlanned>
{
    public Task Consume(ConsumeContext<JacketPlanned> context) => stage.RefreshAsync(context.Message.Jacket, context);
}

/// <summary>A whole plan runs to megabytes, so lists read these summaries instead.</summary>
internal sealed class JacketSummaryStage(NpgsqlDataSource database, ILogger<JacketSummaryStage> logger)
    : FollowingStage<JacketPlan, JacketSummary>(database, logger, RecordResults.JacketPlans, Summaries)
{
    public static ResultTable<JacketSummary> Summaries { get; } = new("reporting.jackets");

    protected override JacketSummary Compute(JacketPlan input, ResultVersion version) => JacketPlanner.Summarise(input);
}
