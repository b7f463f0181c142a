using RbiPlatform.Assessment.Consequences.Tables;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Consequences;

/// <summary>Writes out a computed consequence, so that an auditor can follow it by hand.</summary>
internal sealed class ConsequenceWorking(
    EquipmentRow row,
    GroupInventory? group,
    LeakCase leak,
    LeakOutcome outcome,
    IReadOnlyList<Unknown> unknowns,
    Level1 method
)
{
    private const double WaterBoilsC = 100;

    public bool LeansHigh => unknowns.Any(unknown => unknown.Column != EquipmentGaps.Settings);

    public EquipmentConsequence Explain(EquipmentConsequence figures) =>
        figures with
        {
            Inputs =
            [
                .. Inputs(),
                .. SiteFigure.All.Select(figure => new WorkingLine(
                    figure.Label,
                    $"{figure.In(leak.Site):#,0.######}",
                    figure.Given(leak.Site) is null
                )),
            ],
            Steps = Steps(),
            Sensitivities = LeakVariations.Sensitivities(leak, outcome, method),
            Improvements = LeakVariations.Improvements(leak, outcome, method),
            Notes = [.. Notes()],
        };

    /// <summary>Each missing input, with the least and the most that a leak could cost with it.</summary>
    public IEnumerable<(Unknown Input, double Least, double Most)> Ranges()
    {
        foreach (var unknown in unknowns)
        {
            var costs = unknown
                .Options.Select(option => method.Of(option(leak)).Cost.Total)
                .Append(outcome.Cost.Total)
                .ToList();
            yield return (unknown, costs.Min(), costs.Max());
        }
    }

    private WorkingLine Line(Field column, string text, string? label = null) =>
        new(label ?? column.Label, text, unknowns.Any(unknown => unknown.Column == column.Header));

    private WorkingLine[] Inputs()
    {
        var fluid = leak.Fluid;
        var burning = fluid.AutoignitesC is { } ignites ? $"ignites by itself at {ignites:0} °C" : "does not burn";
        var isolation = method.IsolationOf(leak);
        var heatCapacity = leak.IsGas ? $", with Cp {fluid.HeatCapacity(leak.Kelvin):0.0} J/(mol·K)" : "";
        return
        [
            Line(
                EquipmentColumns.Kind,
                $"{leak.Kind.Kind}, with a generic frequency of {leak.Kind.Frequency:0.##E+0} a year"
            ),
            Line(
                ConsequenceColumns.Fluid,
                $"{row.Text(ConsequenceColumns.Fluid)}, taken as {fluid.Id}: molar mass {fluid.MolarMass:0.#}, {fluid.LiquidKgPerM3:0} kg/m³ as a liquid, boils at {fluid.BoilsC:0} °C, {burning}"
            ),
            Line(
                ConsequenceColumns.Phase,
                $"{PhaseName(leak.IsGas)} inside{heatCapacity}, and {PhaseName(leak.LeavesAsGas)} once it is out"
            ),
            Line(ConsequenceColumns.OperatingPressure, $"{leak.PressureMpa:0.####} MPa gauge"),
            Line(
                ConsequenceColumns.OperatingTemperature,
                $"{leak.TemperatureC:0.#} °C, so autoignition has the weight {Level1.IgnitionWeight(leak):0.###}"
            ),
            new(
                EquipmentColumns.Diameter.Label,
                double.IsFinite(leak.DiameterMm) ? $"{leak.DiameterMm:0.#} mm" : "wider than every hole",
                !double.IsFinite(leak.DiameterMm)
            ),
            Line(
                ConsequenceColumns.Inventory,
                $"{leak.InventoryKg:N0} kg{(leak.InventoryEstimate is { } estimate ? $", from {estimate}" : "")}"
            ),
            Line(ConsequenceColumns.InventoryGroup, GroupText()),
            Line(ConsequenceColumns.Detection, leak.Detection),
            Line(
                ConsequenceColumns.Isolation,
                $"{leak.Isolation}, which with that detection takes {isolation.Reduction:0%} off the rate"
            ),
            Line(
                ConsequenceColumns.Mitigation,
                $"{leak.Mitigation}, which takes {method.MitigationOf(leak):0%} off a fire's area"
            ),
            Line(ConsequenceColumns.ToxicFraction, ToxicText(), ConsequenceColumns.Toxic.Label),
            Line(ConsequenceColumns.MaterialCostFactor, $"{leak.MaterialCostFactor:0.##}"),
        ];
    }

    private static string PhaseName(bool isGas) => isGas ? Phases.Gas : Phases.Liquid;

    private string GroupText()
    {
        var mass = double.IsFinite(leak.GroupInventoryKg)
            ? $"{Math.Max(leak.GroupInventoryKg, leak.InventoryKg):N0} kg"
            : "no limit";
        return group is null
            ? mass
            : $"{mass} in {row.Text(ConsequenceColumns.InventoryGroup)}, whose members {Problem.List(group.Members)} hold {group.SumKg:N0} kg";
    }

    private string ToxicText() =>
        leak.Toxic is { } toxic
            ? $"{leak.ToxicShare:0.####%} {toxic.Id} by mass{(method.CountsToxic(leak) ? "" : ", which is too little to count")}"
            : "none";

    private WorkingLine[] Steps()
    {
        string Site(SiteFigure figure) => $"{figure.In(leak.Site):#,0.######}";
        double Mean(Func<HoleWorking, double> figure) => outcome.Holes.Sum(hole => hole.Weight * figure(hole));

        var cost = outcome.Cost;
        return
        [
            new("Equipment area", $"The mean fire area for equipment: {outcome.EquipmentAreaM2:N1} m²"),
            new(
                "Injury area",
                $"The greatest of the means for fire ({Mean(hole => hole.FireInjuryAreaM2):N1}), toxic ({Mean(hole => hole.ToxicAreaM2):N1}) and steam ({Mean(hole => hole.SteamAreaM2):N1}): {outcome.InjuryAreaM2:N1} m²"
            ),
            new(
                "Repair",
                $"Mean cost {Mean(hole => hole.RepairCost):N0} × material {leak.MaterialCostFactor:0.##} × index {Site(SiteFigure.Index)} = {cost.Repair:N0}"
            ),
            new(
                "Surroundings",
                $"{outcome.EquipmentAreaM2:N1} m² × {Site(SiteFigure.Surroundings)} = {cost.Surroundings:N0}"
            ),
            new(
                "Production",
                $"({Mean(hole => hole.OutageDays):0.00} days of repair + {outcome.RebuildingDays:0.00} of rebuilding) × {Site(SiteFigure.Production)} = {cost.Production:N0}"
            ),
            new(
                "Injury",
                $"{outcome.InjuryAreaM2:N1} m² × {Site(SiteFigure.People)} people per m² × {Site(SiteFigure.Injury)} = {cost.Injury:N0}"
            ),
            new(
                "Clean-up",
                $"{outcome.SpillM3:N2} m³ that neither evaporate nor burn × {Site(SiteFigure.CleanUp)} = {cost.CleanUp:N0}"
            ),
            new("Sum", $"{cost.Total:N0}"),
        ];
    }

    private IEnumerable<string> Notes()
    {
        foreach (var unknown in unknowns)
        {
            yield return unknown.Text;
        }

        (bool Applies, string Text)[] remarks =
        [
            (
                row.Has(ConsequenceColumns.FailureCost),
                $"The list's failure cost takes the place of the computed {outcome.Cost.Total:N0}."
            ),
            (
                leak.Toxic is null && !row.Has(ConsequenceColumns.Toxic) && !row.Has(ConsequenceColumns.ToxicFraction),
                "No toxic is given, so no toxic cloud is counted."
            ),
            (
                group?.Members.Count == 1 && group.StatedKg is null,
                "It is alone in its inventory group, so nothing feeds a leak. Check the group's name."
            ),
            (group?.Estimated > 0, $"Members of the group whose inventory is estimated: {group?.Estimated}."),
            (
                group?.StatedKg < group?.SumKg,
                "The group's members hold more than the list gives for the group, and the greater mass is taken."
            ),
            (
                group is null && leak.GroupInventoryKg < leak.InventoryKg,
                "It holds more than the list gives for its group, and the greater mass is taken."
            ),
            (
                leak.PressureMpa > row.Number(EquipmentColumns.DesignPressure),
                "The operating pressure is above the design pressure. Check both, and their units."
            ),
            (
                leak is { Mitigation: Protection.Blowdown, Isolation: Protection.Worst },
                "Blowdown earns no credit with isolation by hand."
            ),
            (
                leak is { Fluid.Id: Fluid.Water, IsGas: false, TemperatureC: > WaterBoilsC },
                "Water has no area in level 1, though water this hot flashes and scalds. Type a consequence category if people work near it."
            ),
        ];
        foreach (var remark in remarks.Where(remark => remark.Applies))
        {
            yield return remark.Text;
        }
    }
}
