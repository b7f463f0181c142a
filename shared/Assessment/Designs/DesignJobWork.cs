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

    public static (InspectionDesign? Design, PlantCampaign? Campaign) Run(
        ModelVersion model,
        PlantHistory plant,
        DesignJob job,
        Action<double>? progress,
        CancellationToken cancel
    )
    {
        if (job.Request.Design is { } design)
        {
            return (model.Design(plant, job.AsOf, design, progress, cancel), null);
        }

        return (null, model.PlanCampaign(plant, job.AsOf, job.Request.Campaign!, progress, cancel));
    }
}
