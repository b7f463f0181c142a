using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Contracts.Plans;

/// <summary>The live plan as it was frozen for review. Its basis and items never change.</summary>
/// <param name="Until">If set, the plan lists only what is due by this day.</param>
public sealed record Plan(string Id, string Title, PlanBasis Basis, DateOnly? Until, int Items, Stamp Drafted)
{
    public PlanState State
    {
        get
        {
            if (Issued is not null)
            {
                return PlanState.Issued;
            }

            if (Approved is not null)
            {
                return PlanState.Approved;
            }

            return PlanState.Draft;
        }
    }

    /// <summary>Set where the plan is for one part of the plant.</summary>
    public PlantPart? Part { get; init; }

    /// <summary>The important assumptions that the probabilities do not express.</summary>
    public IReadOnlyList<FactorAssessment> Factors { get; init; } = [];

    /// <summary>What the management made of the plan and its factors.</summary>
    public string? Review { get; init; }

    public Stamp? Approved { get; init; }

    public Stamp? Issued { get; init; }

    /// <summary>Set where the plan was drafted from a shutdown campaign.</summary>
    public PlanShutdown? Shutdown { get; init; }

    /// <summary>
    /// How many jacket visits, hot-spot campaigns and actions it holds besides its items. Null in plans of release
    /// 0.1.0.
    /// </summary>
    public int? Tasks { get; init; }

    /// <summary>How many pieces of equipment it gives the risk of. Null in plans of releases 0.1.0 and 0.2.0, as are the tables.</summary>
    public int? Equipment { get; init; }

    /// <summary>The tables of the methods that it was made with.</summary>
    public IReadOnlyList<TableUsed>? Tables { get; init; }

    /// <summary>Set once a later plan for the same part and shutdown is issued. The state stays "issued".</summary>
    public PlanSuperseded? Superseded { get; init; }

    /// <summary>Set once it is withdrawn. The state stays what it was.</summary>
    public PlanWithdrawn? Withdrawn { get; init; }

    /// <summary>On a shutdown's plan: the moves of the campaign's dates that were approved since it was drafted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ShutdownMove>? Moves { get; init; }

    /// <summary>The day of its shutdown, after any moves.</summary>
    internal DateOnly? ShutdownDay => Shutdown is null ? null : Moved(Shutdown.Date);

    internal bool IsInForce => State == PlanState.Issued && Superseded is null && Withdrawn is null;

    /// <summary>Where one of its campaign's dates lies now.</summary>
    internal DateOnly Moved(DateOnly shutdown) =>
        (Moves ?? []).Aggregate(shutdown, (day, move) => day == move.From ? move.To : day);

    /// <summary>The state for people, which tells of a plan's end too.</summary>
    internal string Standing() =>
        this switch
        {
            { Withdrawn: not null } => "Withdrawn",
            { Superseded: not null } => "Superseded",
            _ => $"{State}",
        };
}

/// <summary>All that a plan depends on.</summary>
/// <param name="Position">It rests on every fact up to this place in history, which fixes the version of each stream.</param>
/// <param name="Settings">The settings file then in force.</param>
public sealed record PlanBasis(long Position, DateOnly AsOf, string Settings, int Seed, int ModelVersion)
{
    /// <summary>
    /// The place, among the decisions, of the last fact of an action that it rests on. Null for a plan without
    /// tasks.
    /// </summary>
    public long? ActionsPosition { get; init; }
}

/// <summary>One shutdown of a campaign.</summary>
/// <param name="Date">As it was when the plan was drafted.</param>
public sealed record PlanShutdown(DateOnly Date, PlantCampaignTerms Terms)
{
    /// <summary>The walls that are due, and that the campaign cannot pay for or reach.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    /// <summary>Those of all the campaign's shutdowns. Null in plans of releases 0.1.0 and 0.2.0, as is all below.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ScopePin>? Pins { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AccessCost>? Access { get; init; }

    /// <summary>The findings and limits that it leaves out, and whatever is pinned out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ScopeItem>? WorkLeftOut { get; init; }

    /// <summary>Of its work and its access.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Cost { get; init; }

    /// <summary>What the campaign's other plans had settled when it was drafted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CampaignProgress? Progress { get; init; }
}

/// <summary>Work on a plan that is not the reading of a wall.</summary>
/// <param name="Kind">"action", "equipment", "jacket", "hot-spots", or on a shutdown's plan "repair".</param>
/// <param name="Id">Of the action, the equipment's task, the jacket, the hot-spot campaign or the wall to repair.</param>
/// <param name="Subject">The action's component, the equipment, the jacket's member, or the campaign's circuit.</param>
/// <param name="Due">Null for hot spots on a plan without an end.</param>
public sealed record PlanTask(string Kind, string Id, string Subject, DateOnly? Due, string Text)
{
    public const string Action = "action";
    public const string Jacket = "jacket";
    public const string HotSpots = "hot-spots";
    public const string Equipment = "equipment";

    /// <summary>The least that completes a task of equipment.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Grade { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Technique { get; init; }

    /// <summary>On a shutdown's plan: its cost, its trade, and why it is in.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ScopeItem? Work { get; init; }
}

/// <summary>A component's decision, with the figures behind it.</summary>
public sealed record PlanItem(string Component, string Circuit, NextInspection Due)
{
    public LastReading? LastReading { get; init; }

    public double? MinimumMm { get; init; }

    public Band? ThicknessMm { get; init; }

    public Band? RateMmPerYear { get; init; }

    /// <summary>At the horizon.</summary>
    public double? FailureProbability { get; init; }

    public Risk? Risk { get; init; }

    /// <summary>Null in plans of model version 1, as are the properties below.</summary>
    public string? MinimumSource { get; init; }

    /// <summary>The half-life rule's date.</summary>
    public DateOnly? CodeDueDate { get; init; }

    /// <summary>The day on which the code's remaining life ends.</summary>
    public DateOnly? CodeLifeEnds { get; init; }

    public IReadOnlyList<string>? Flags { get; init; }

    /// <summary>The day of the failure probability.</summary>
    public DateOnly? Horizon { get; init; }

    public Place? Place { get; init; }

    public string? Description { get; init; }

    /// <summary>The day of the latest replacement that the plan knew of.</summary>
    public DateOnly? Replaced { get; init; }

    /// <summary>On a plan from a campaign: why the wall is read in this shutdown.</summary>
    public string? CampaignReason { get; init; }

    /// <summary>On a shutdown's plan: its cost, its trade, and why it is in.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ScopeItem? Work { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<PlanState>))]
public enum PlanState
{
    [JsonStringEnumMemberName("draft")]
    Draft,

    [JsonStringEnumMemberName("approved")]
    Approved,

    [JsonStringEnumMemberName("issued")]
    Issued,
}
