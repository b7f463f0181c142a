using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Plans;

/// <summary>What a scenario does to equipment, whose walls may also lie in circuits that it leaves alone.</summary>
internal sealed class WhatIfEquipment(WhatIfBasis basis, ModelVersion triedModel, PlantEquipment tried)
{
    private readonly List<ComponentAssessment> before = [];
    private readonly List<ComponentAssessment> after = [];
    private readonly List<CircuitHistory> unchanged = [];

    /// <exception cref="RefusedException">A row is unknown or wrong, or the model version knows no equipment.</exception>
    public static EquipmentList Changed(EquipmentList list, IReadOnlyList<EquipmentRow>? changes, ModelVersion model)
    {
        if (changes is null or [])
        {
            return list;
        }

        if (model.Tables.Count == 0)
        {
            throw new RefusedException(
                $"Model version {model.Number} knows no equipment. Ask for today's model as well."
            );
        }

        EquipmentRow Checked(EquipmentRow? change)
        {
            if (change is not { Id: not null, Values: not null })
            {
                throw new RefusedException("Give each row of equipment its id and its values.");
            }

            var cells = change with
            {
                Values = EquipmentRules.Standardised(change.Values, model.EquipmentFields, problem =>
                    EquipmentRules.Refuse(change, problem)
                ),
            };
            var row = (list.RowOf(change.Id) ?? EquipmentRow.Empty(change.Id)).With(cells.Values);
            return EquipmentRules.Check(row) is { } problem ? throw EquipmentRules.Refuse(row, problem) : cells;
        }

        return list.With([.. changes.Select(Checked)]);
    }

    public void Add(CircuitAssessment old, CircuitAssessment changed)
    {
        before.AddRange(old.Components);
        after.AddRange(changed.Components);
    }

    /// <summary>It is assessed only if it turns out to share equipment with what has changed.</summary>
    public void AddUnchanged(CircuitHistory circuit)
    {
        if (NamesIn(circuit).Any())
        {
            unchanged.Add(circuit);
        }
    }

    /// <summary>None where the plan's model version knew no equipment, since all of it would be new.</summary>
    public IReadOnlyList<EquipmentChange> Changes()
    {
        if (basis.Model.Tables.Count == 0)
        {
            return [];
        }

        var ids = tried.WithDependents(tried.List.AffectedSince(basis.Plant.List));
        ids.UnionWith(before.Select(wall => wall.Place?.Equipment).OfType<string>());
        if (tried.Settings.Json != basis.Plant.Settings.Json || triedModel != basis.Model)
        {
            ids.UnionWith(tried.List.Rows.Select(row => row.Id));
        }

        var same = InParallel
            .Map(unchanged.FindAll(circuit => NamesIn(circuit).Any(ids.Contains)), circuit =>
                basis.Model.AssessOrReport(circuit, basis.AsOf)
            )
            .SelectMany(circuit => circuit.Components)
            .ToList();
        return EquipmentChanges.Between(
            basis.Model.AssessEquipment(basis.Plant, before.Concat(same), basis.AsOf, only: ids),
            triedModel.AssessEquipment(tried, after.Concat(same), basis.AsOf, only: ids)
        );
    }

    private static IEnumerable<string> NamesIn(CircuitHistory circuit) =>
        circuit.Components.Select(wall => NamedAttribute.Equipment.Of(wall.Details)).OfType<string>();
}
