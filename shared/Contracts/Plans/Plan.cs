using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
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
}

/// <summary>All that a plan depends on.</summary>
/// <param name="Position">It rests on every fact up to this place in history, which fixes the version of each stream.</param>
/// <param name="Settings">The settings file then in force.</param>
public sealed record PlanBasis(long Position, DateOnly AsOf, string Settings, int Seed, int ModelVersion);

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
