using System.Text.Json;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Plans;

/// <summary>Assesses circuits as they were and under a scenario, one at a time, and collects what differs.</summary>
internal sealed class WhatIfReplay
{
    private readonly PlantSettings changed;
    private readonly HashSet<string> without;
    private readonly HashSet<string> found = new(StringComparer.Ordinal);
    private readonly List<PlanChange> changes = [];
    private readonly DateOnly asOf;
    private int compared;

    public WhatIfReplay(
        Scenario scenario,
        PlantSettings settings,
        IReadOnlyList<UncertaintyFactor> factors,
        DateOnly asOf
    )
    {
        this.asOf = asOf;
        without = new HashSet<string>(scenario.Without ?? [], StringComparer.Ordinal);
        changed = scenario.Settings is { } overlay ? settings.With(overlay.GetRawText()) : settings;
        foreach (var id in scenario.WrongAssumptions ?? [])
        {
            changed = factors.FirstOrDefault(factor => factor.Id == id) is { SettingsIfWrong: { } ifWrong } factor
                ? changed.With(factor.Circuit, ifWrong.GetRawText())
                : throw new RefusedException(
                    $"This plan has no uncertainty factor '{id}' that is written as a change of settings. Check the id."
                );
        }

        if (ReferenceEquals(changed, settings) && without.Count == 0)
        {
            throw new RefusedException(
                "The scenario changes nothing. Leave out a reading, change a setting, or take an assumption to be wrong."
            );
        }
    }

    public void Add(CircuitHistory circuit)
    {
        var left = circuit
            .Components.SelectMany(component => component.Readings, (_, recorded) => recorded.Reading.Id)
            .Where(without.Contains)
            .ToList();
        var settings = changed.For(circuit.Id);
        found.UnionWith(left);
        if (left.Count == 0 && JsonSerializer.Serialize(settings) == JsonSerializer.Serialize(circuit.Settings))
        {
            return;
        }

        var old = Pipeline.AssessOrReport(circuit, asOf).Components.Select(PlanContents.Item);
        var tried = Pipeline
            .Assess(circuit.Without(without) with { Settings = settings }, asOf)
            .Components.Select(PlanContents.Item);
        foreach (var (before, after) in old.Zip(tried))
        {
            compared++;
            if (
                before is not null
                && after is not null
                && (before.Due.Date != after.Due.Date || before.Risk?.Level != after.Risk?.Level)
            )
            {
                changes.Add(new PlanChange(before, after, after.Due.Date.DayNumber - before.Due.Date.DayNumber));
            }
        }
    }

    /// <exception cref="RefusedException">A reading to leave out was in none of the circuits.</exception>
    public WhatIfReport Report(string plan)
    {
        if (without.Except(found).FirstOrDefault() is { } unknown)
        {
            throw new RefusedException(
                $"Plan {plan} does not rest on a reading '{unknown}'. Check the id; a reading recorded after the plan is not part of it."
            );
        }

        return new WhatIfReport(
            plan,
            asOf,
            compared,
            changes.Count(change => change.Days < 0),
            changes.Count(change => change.Days > 0),
            [.. changes.OrderBy(change => change.Days).ThenBy(change => change.Old.Component, StringComparer.Ordinal)]
        );
    }
}
