using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Designs;

/// <summary>The chances to inspect, and the money for all of them.</summary>
/// <param name="Budget">In the unit of the inspection costs. Where none is given a reading costs 1.</param>
public sealed record PlantCampaignTerms(IReadOnlyList<DateOnly> Shutdowns, double Budget)
{
    /// <summary>The day until which the campaign must keep the plant safe. By default, the settings' <c>horizonYears</c> after the last shutdown.</summary>
    public DateOnly? Horizon { get; init; }

    /// <summary>Limits the campaign to one part of the plant.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PlantPart? Part { get; init; }
}

/// <summary>The result of <c>rbi campaign</c>: what to inspect in which shutdown.</summary>
/// <param name="Items">By shutdown, then by circuit and component.</param>
/// <param name="Unmet">The limits that will be passed, gravest first.</param>
public sealed record PlantCampaign(
    DateOnly AsOf,
    DateOnly Horizon,
    double Budget,
    IReadOnlyList<ShutdownWork> Shutdowns,
    IReadOnlyList<CampaignItem> Items,
    IReadOnlyList<UnmetLimit> Unmet
)
{
    public double Cost { get; init; }

    /// <summary>A budget at which no limit is unmet for want of money.</summary>
    public double BudgetForLimits { get; init; }

    /// <summary>The expected cost of replacements and failures up to the horizon, if nothing is read. It adds walls.</summary>
    public double ExpectedLossWithout { get; init; }

    public double ExpectedLoss { get; init; }

    /// <summary>The same two, where a piece of equipment fails once, however many of its walls do. Null before model version 3.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? EquipmentLossWithout { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? EquipmentLoss { get; init; }

    /// <summary>What people are shown.</summary>
    internal (double Without, double With) Losses =>
        (EquipmentLossWithout ?? ExpectedLossWithout, EquipmentLoss ?? ExpectedLoss);

    /// <summary>Components that are due, but need no reading of their own because their neighbours' tell enough.</summary>
    public IReadOnlyList<string> CoveredByNeighbours { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <param name="Cost">The readings' costs and the campaign cost.</param>
public sealed record ShutdownWork(DateOnly Date, int Readings, double Cost);

/// <param name="Value">The fall in expected loss that this reading adds to those chosen before it.</param>
/// <param name="Reason">One or two sentences that say why it is here.</param>
public sealed record CampaignItem(
    string Component,
    string Circuit,
    DateOnly Date,
    double Cost,
    double Value,
    CampaignGround Ground,
    string Reason
)
{
    /// <summary>The day of the limit that calls for it. Null if none does, and before model version 3.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? Due { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Place? Place { get; init; }
}

/// <param name="Due">The day on which the limit is reached.</param>
/// <param name="FailureProbability">At the horizon. Null where it cannot be given.</param>
public sealed record UnmetLimit(
    string Component,
    string Circuit,
    DateOnly Due,
    double? FailureProbability,
    UnmetCause Cause,
    string Reason
)
{
    /// <summary>
    /// Set if the wall's first date is met, and it is this later one, after a reading in the campaign, that is not.
    /// </summary>
    public DateOnly? DueAgain { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<CampaignGround>))]
public enum CampaignGround
{
    [JsonStringEnumMemberName("required")]
    Required,

    [JsonStringEnumMemberName("limit")]
    Limit,

    [JsonStringEnumMemberName("value")]
    Value,
}

[JsonConverter(typeof(JsonStringEnumConverter<UnmetCause>))]
public enum UnmetCause
{
    [JsonStringEnumMemberName("budget")]
    Budget,

    [JsonStringEnumMemberName("unreachable")]
    Unreachable,

    /// <summary>It is attended to in the next shutdown, but that is after the day on which it is due.</summary>
    [JsonStringEnumMemberName("no-shutdown-in-time")]
    NoShutdownInTime,
}
