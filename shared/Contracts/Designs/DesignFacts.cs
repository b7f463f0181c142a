using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Futures;

namespace RbiPlatform.Contracts.Designs;

/// <summary>The terms on which the plant's campaign is proposed from now on.</summary>
/// <param name="Terms">Null withdraws them.</param>
[StoredAs("plant_campaign_terms_set")]
public sealed record PlantCampaignTermsSet(PlantCampaignTerms? Terms, Stamp Recorded) : Fact(Recorded);

/// <summary>Begins a job. Its basis is fixed here, so the result is the same whenever and wherever it is worked out.</summary>
/// <param name="Position">The place in history whose readings and settings it uses.</param>
[StoredAs("design_job_requested")]
public sealed record DesignJobRequested(DesignJobRequest Request, long Position, DateOnly AsOf, Stamp Recorded)
    : Fact(Recorded)
{
    /// <summary>The model version to work it out with. Release 0.1.0 did not record it, and had only version 1.</summary>
    public int Model { get; init; } = 1;
}

/// <param name="Model">The version of the mathematics that gave the result.</param>
[StoredAs("design_job_finished")]
public sealed record DesignJobFinished(InspectionDesign? Design, PlantCampaign? Campaign, int Model, Stamp Recorded)
    : Fact(Recorded)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlantOutlook? Outlook { get; init; }
}

[StoredAs("design_job_failed")]
public sealed record DesignJobFailed(string Cause, Stamp Recorded) : Fact(Recorded);

[StoredAs("design_job_cancelled")]
public sealed record DesignJobCancelled(Stamp Recorded) : Fact(Recorded);
