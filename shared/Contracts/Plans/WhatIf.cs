using System.Text.Json;
using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Contracts.Plans;

/// <summary>Changes to try on a plan. Nothing is recorded.</summary>
public sealed record Scenario
{
    /// <summary>The ids of readings to leave out.</summary>
    public IReadOnlyList<string>? Without { get; init; }

    /// <summary>Settings to lay over the plan's, such as <c>{"gamma": {"priorScale": 2}}</c> or <c>{"model": "dlm"}</c>.</summary>
    public JsonElement? Settings { get; init; }

    /// <summary>The ids of uncertainty factors whose assumptions are taken to be wrong.</summary>
    public IReadOnlyList<string>? WrongAssumptions { get; init; }

    /// <summary>Cells to lay over the equipment list, such as another fluid or better isolation.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<EquipmentRow>? Equipment { get; init; }

    /// <summary>Compute with today's model version, rather than with the one that made the plan.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NewestModel { get; init; }
}

/// <summary>A plan beside what it would have been.</summary>
/// <param name="Compared">The components of the circuits that the scenario touches.</param>
/// <param name="Changes">Those whose date or risk level differs: the furthest brought forward first.</param>
public sealed record WhatIfReport(
    string Plan,
    DateOnly AsOf,
    int Compared,
    int Earlier,
    int Later,
    IReadOnlyList<PlanChange> Changes
)
{
    /// <summary>The model version that made the plan.</summary>
    public int OldModelVersion { get; init; }

    /// <summary>The same, unless the scenario asks for the newest.</summary>
    public int NewModelVersion { get; init; }

    /// <summary>The equipment whose risk would differ, the greatest rise first.</summary>
    public IReadOnlyList<EquipmentChange> Equipment { get; init; } = [];

    /// <summary>Names each circuit whose model does not use a setting that the scenario changes.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <param name="Days">How far the date moves. Negative is earlier.</param>
public sealed record PlanChange(PlanItem Old, PlanItem New, int Days);
