using RbiPlatform.Assessment.Plans;
using RbiPlatform.Contracts.Designs;

namespace RbiPlatform.Assessment.Versions.V2;

/// <summary>A shutdown's plan held the campaign's readings, and all other open work whenever it was due.</summary>
internal static class ShutdownPlansV2
{
    public static PlanBody Body(ModelVersion model, PlanScope scope, PlanSources sources)
    {
        var body = PlanContents.Body(model, scope, sources);
        if (scope.Shutdown is not { } shutdown || sources.Campaign is not { } campaign)
        {
            return body;
        }

        var reasons = campaign
            .Items.Where(item => item.Date == shutdown)
            .ToDictionary(item => item.Component, item => item.Reason);
        var unmet = campaign
            .Unmet.Where(limit => limit.Cause != UnmetCause.NoShutdownInTime)
            .Select(limit => limit.Component);
        return body with
        {
            Items =
            [
                .. body
                    .Items.Where(item => reasons.ContainsKey(item.Component))
                    .Select(item => item with { CampaignReason = reasons[item.Component] }),
            ],
            LeftOut = [.. body.Items.Select(item => item.Component).Intersect(unmet).Except(reasons.Keys)],
        };
    }
}
