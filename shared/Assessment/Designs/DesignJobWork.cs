using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Designs;

namespace RbiPlatform.Assessment.Designs;

/// <summary>What a stored job computes, for the service that runs it and for replay.</summary>
internal static class DesignJobWork
{
    /// <summary>The circuits whose history it needs. Null for all.</summary>
    public static string[]? Circuits(DesignJobRequest request) =>
        request.Design?.Circuit is { } circuit ? [circuit] : null;

    /// <summary>The job with its result.</summary>
    public static DesignJob Run(
        ModelVersion model,
        PlantHistory plant,
        DesignJob job,
        Action<double>? progress,
        CancellationToken cancel
    ) =>
        job.Request switch
        {
            { Design: { } design } => job with { Design = model.Design(plant, job.AsOf, design, progress, cancel) },
            { Outlook: { } outlook } => job with
            {
                Outlook = model.PlantOutlook(plant, job.AsOf, outlook, progress, cancel),
            },
            _ => job with { Campaign = model.PlanCampaign(plant, job.AsOf, job.Request.Campaign!, progress, cancel) },
        };
}
