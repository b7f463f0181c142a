using System.Text.Json;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Plans;

/// <summary>What a scenario is compared with: a plan's model version, equipment and settings, open factors and date.</summary>
internal sealed record WhatIfBasis(
    ModelVersion Model,
    PlantEquipment Plant,
    IReadOnlyList<UncertaintyFactor> Factors,
    DateOnly AsOf
);

/// <summary>Assesses circuits as they were and under a scenario, one at a time, and collects what differs.</summary>
internal sealed class WhatIfReplay
{
    private readonly WhatIfBasis basis;
    private readonly ModelVersion triedModel;
    private readonly PlantEquipment triedPlant;
    private readonly WhatIfEquipment equipment;
    private readonly HashSet<string> without;
    private readonly HashSet<string> found = new(StringComparer.Ordinal);
    private readonly List<PlanChange> changes = [];
    private readonly List<string> notes = [];
    private int compared;

    /// <param name="newest">Takes the place of the plan's own model version only if the scenario asks for that.</param>
    public WhatIfReplay(Scenario scenario, WhatIfBasis basis, ModelVersion newest)
    {
        without = new HashSet<string>(scenario.Without ?? [], StringComparer.Ordinal);
        var changesSettings = scenario.Settings is not null || scenario.WrongAssumptions?.Count > 0;
        if (!changesSettings && without.Count == 0 && !scenario.NewestModel && scenario.Equipment is null or [])
        {
            throw new RefusedException(
                "The scenario changes nothing. Leave out a reading, change a setting or the equipment, or take an assumption to be wrong."
            );
        }

        this.basis = basis;
        triedModel = scenario.NewestModel ? newest : basis.Model;
        var settings = Apply(scenario, triedModel.ParseSettings(basis.Plant.Settings.Json), basis.Factors);
        triedPlant = new PlantEquipment(
            WhatIfEquipment.Changed(basis.Plant.List, scenario.Equipment, triedModel),
            settings
        );
        equipment = new WhatIfEquipment(basis, triedModel, triedPlant);
    }

    /// <param name="circuit">With the settings of the basis.</param>
    public void Add(CircuitHistory circuit)
    {
        var readings = circuit.Components.SelectMany(component => component.Readings);
        var leftOut = readings.Select(recorded => recorded.Reading.Id).Where(without.Contains).ToList();
        found.UnionWith(leftOut);

        var changed = circuit.Without(without).Under(triedPlant);
        var settings = changed.Settings;
        var sameWalls = circuit
            .Components.Select(wall => wall.Inherited?.Basis)
            .SequenceEqual(changed.Components.Select(wall => wall.Inherited?.Basis));
        var sameSettings = JsonSerializer.Serialize(settings) == JsonSerializer.Serialize(circuit.Settings);
        if (leftOut.Count == 0 && sameSettings && sameWalls && triedModel == basis.Model)
        {
            equipment.AddUnchanged(circuit);
            return;
        }

        if (SettingScope.Remark(circuit.Settings, settings) is { } remark)
        {
            notes.Add($"{circuit.Id}: {remark}");
        }

        var old = basis.Model.AssessOrReport(circuit, basis.AsOf);

        // Settings that a model refuses are the user's to mend. A circuit that fails on its own must hold up no other.
        var tried = old.Summary.Failure is null
            ? triedModel.Assess(changed, basis.AsOf)
            : triedModel.AssessOrReport(changed, basis.AsOf);
        equipment.Add(old, tried);
        foreach (var (before, after) in old.Components.Zip(tried.Components))
        {
            Compare(basis.Model.ToPlanItem(before), triedModel.ToPlanItem(after));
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

        var earlier = changes.Count(change => change.Days < 0);
        var later = changes.Count(change => change.Days > 0);
        var ordered = changes
            .OrderBy(change => change.Days)
            .ThenBy(change => change.Old.Component, StringComparer.Ordinal);
        return new WhatIfReport(plan, basis.AsOf, compared, earlier, later, [.. ordered])
        {
            OldModelVersion = basis.Model.Number,
            NewModelVersion = triedModel.Number,
            Notes = notes,
            Equipment = equipment.Changes(),
        };
    }

    private static PlantSettings Apply(
        Scenario scenario,
        PlantSettings settings,
        IReadOnlyList<UncertaintyFactor> factors
    )
    {
        if (scenario.Settings is { } overlay)
        {
            settings = settings.With(overlay.GetRawText());
        }

        foreach (var id in scenario.WrongAssumptions ?? [])
        {
            var factor = factors.FirstOrDefault(factor => factor.Id == id);
            if (factor?.SettingsIfWrong is not { } ifWrong)
            {
                throw new RefusedException(
                    $"This plan has no uncertainty factor '{id}' that is written as a change of settings. Check the id."
                );
            }

            settings = settings.With(factor.Circuit, ifWrong.GetRawText());
        }

        return settings;
    }

    private void Compare(PlanItem? before, PlanItem? after)
    {
        compared++;
        if (before is null || after is null)
        {
            return;
        }

        var days = after.Due.Date.DayNumber - before.Due.Date.DayNumber;
        if (days != 0 || before.Risk?.Level != after.Risk?.Level)
        {
            changes.Add(new PlanChange(before, after, days));
        }
    }
}
