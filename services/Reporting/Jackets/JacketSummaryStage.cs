using MassTransit;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.Reporting.Jackets;

internal sealed class JacketPlansConsumer(JacketSummaryStage stage) : IStageConsumer, IConsumer<JacketPlanned>
{
    public Task Consume(ConsumeContext<JacketPlanned> context) => stage.RefreshAsync(context.Message.Jacket, context);
}

/// <summary>A whole plan runs to megabytes, so lists read these summaries instead.</summary>
internal sealed class JacketSummaryStage(StageServices services)
    : FollowingStage<JacketPlan, JacketSummary>(services, PublishedResults.JacketPlans, Summaries)
{
    public static ResultTable<JacketSummary> Summaries { get; } =
        new("reporting.jackets", ResultContract.Of<JacketSummary>("jacket-summary", 1));

    protected override JacketSummary Compute(JacketPlan input, ModelVersion model) => JacketPlanner.Summarise(input);
}
