using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Futures;

namespace RbiPlatform.Contracts.Designs;

/// <summary>A search to run in the background. Give a design, a campaign or an outlook.</summary>
public sealed record DesignJobRequest
{
    public string? Title { get; init; }

    public DesignRequest? Design { get; init; }

    /// <summary>Terms to try out. They do not change the proposed campaign.</summary>
    public PlantCampaignTerms? Campaign { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OutlookRequest? Outlook { get; init; }
}

/// <param name="Position">The place in history whose readings and settings it uses.</param>
/// <param name="Progress">From 0 to 1.</param>
public sealed record DesignJob(
    string Id,
    DesignJobRequest Request,
    long Position,
    DateOnly AsOf,
    Stamp Requested,
    DesignJobState State,
    double Progress
)
{
    /// <summary>The model version that works it out, and replays it.</summary>
    public int ModelVersion { get; init; }

    /// <summary>When it finished, failed or was cancelled.</summary>
    public Stamp? Ended { get; init; }

    public string? Failure { get; init; }

    /// <summary>In a list of jobs, without the selected locations and the simulated inspections.</summary>
    public InspectionDesign? Design { get; init; }

    /// <summary>In a list of jobs, without the items and the unmet limits.</summary>
    public PlantCampaign? Campaign { get; init; }

    /// <summary>Null in a list of jobs.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlantOutlook? Outlook { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<DesignJobState>))]
public enum DesignJobState
{
    [JsonStringEnumMemberName("queued")]
    Queued,

    [JsonStringEnumMemberName("running")]
    Running,

    [JsonStringEnumMemberName("finished")]
    Finished,

    [JsonStringEnumMemberName("failed")]
    Failed,

    [JsonStringEnumMemberName("cancelled")]
    Cancelled,
}

/// <summary>The campaign for the terms in force, which follows the readings as they come.</summary>
/// <param name="Campaign">Null until it has first been worked out, or if that failed.</param>
/// <param name="Position">The place in history that it includes.</param>
/// <param name="Current">Whether it includes all readings, settings and terms so far, and is as of today.</param>
public sealed record ProposedCampaign(
    PlantCampaignTerms Terms,
    PlantCampaign? Campaign,
    string? Failure,
    long Position,
    bool Current
);
