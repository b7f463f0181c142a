using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>
/// The simulated cases that a release is recorded on. A recording keeps its own copy of them, so this may change:
/// teach it each new kind of fact before the release that brings it.
/// </summary>
internal static class UntidyCases
{
    public static IEnumerable<RecordedCase> For(int version) =>
        [
            .. Many("default", 200, dice => Plant(dice, null, version, circuits: 1)),
            .. Many("gamma", 40, dice => Plant(dice, "gamma", version, circuits: 1)),
            .. Many("correlated", 40, dice => WithDesign(dice, Plant(dice, "dlm", version, circuits: 1))),
            .. Many("campaign", 20, dice => Campaign(dice, version)),
            .. Many("jacket", 20, dice => StructureCases.Jacket(dice, version)),
            .. Many("hot spots", 40, StructureCases.HotSpots),
            .. Many("equipment", version > 2 ? 120 : 0, dice =>
                WithEquipment(dice, Plant(dice, null, version, circuits: 1))
            ),
            .. Many("scope", version > 2 ? 40 : 0, dice =>
                WithPins(dice, WithEquipment(dice, Campaign(dice, version)))
            ),
        ];

    private static IEnumerable<RecordedCase> Many(string name, int count, Func<Dice, RecordedCase> draw)
    {
        var dice = new Dice(seed: name.Sum(letter => letter));
        return Enumerable.Range(1, count).Select(number => draw(dice) with { Id = $"{name} {number}" });
    }

    private static RecordedCase Plant(Dice dice, string? model, int version, int circuits)
    {
        var asOf = new DateOnly(2025, 1, 1).AddDays(dice.Whole(0, 600));
        List<CaseFact> facts =
        [
            CaseFact.Of("settings", new SettingsChanged("""{"horizonYears": 1}""", "Replaced.", Dice.Stamp)),
            CaseFact.Of(
                "settings",
                new SettingsChanged(SettingsFiles.Draw(dice, model, version), "In force.", Dice.Stamp)
            ),
        ];
        foreach (var id in Enumerable.Range(1, circuits).Select(number => $"C{number}"))
        {
            var circuit = CircuitConditions.Draw(dice, id, asOf);
            var walls = model is null ? dice.Pick(1, 2, 3, 5, 6, 8, 12, 20) : dice.Pick(1, 3, 6, 9);
            facts.AddRange(Enumerable.Range(1, walls).SelectMany(number => WallFacts.Draw(dice, circuit, number)));
        }

        facts.AddRange(dice.Chance(0.1) ? Factors(dice).Select(fact => CaseFact.Of("factors", fact)) : []);
        facts.AddRange(dice.Chance(0.2) ? Action(dice, asOf).Select(fact => CaseFact.Of("A-1", fact)) : []);
        return new RecordedCase("", asOf, facts) { AsksForCurves = dice.Chance(0.1) };
    }

    private static RecordedCase WithEquipment(Dice dice, RecordedCase plant) =>
        plant with
        {
            Facts = [.. plant.Facts, .. new EquipmentCases(dice, plant.AsOf).Draw()],
            Outlook = dice.Chance(0.1) ? new OutlookRequest(dice.Whole(2, 6)) : null,
        };

    private static RecordedCase WithPins(Dice dice, RecordedCase plant)
    {
        WorkId[] work =
        [
            new(WorkKinds.Reading, "C1-01"),
            new(WorkKinds.Repair, "C2-01"),
            new(WorkKinds.Task, "V-0", "internal"),
        ];
        var terms = plant.Campaign!;
        return plant with
        {
            Campaign = terms with { Budget = dice.Pick(5_000, 40_000, 1e6) },
            Pins =
            [
                .. work.Where(_ => dice.Chance(0.3))
                    .Select(id => new ScopePin(terms.Shutdowns[0], id, dice.Chance(0.5), "Because.", "engineer")),
            ],
        };
    }

    private static IEnumerable<Fact> Factors(Dice dice)
    {
        var factor = new UncertaintyFactor("F1", "C1", "The feed stays sweet.", dice.Pick(Enum.GetValues<Degree>()));
        var ifWrong = dice.Pick(
            """{"measurementSdMm": 0.6}""",
            """{"gamma": {"priorShape": 3, "priorScale": 2}}""",
            """{"risk": {"defaultConsequence": "E"}}"""
        );
        yield return new UncertaintyFactorSet(factor with { SettingsIfWrong = JsonElement.Parse(ifWrong) }, Dice.Stamp);
        yield return new UncertaintyFactorSet(factor with { Id = "F2", Sensitivity = Degree.Medium }, Dice.Stamp);
        if (dice.Chance(0.4))
        {
            yield return new UncertaintyFactorClosed("F2", "Verified.", Dice.Stamp);
        }
    }

    private static IEnumerable<Fact> Action(Dice dice, DateOnly asOf)
    {
        var request = new ActionRequest("C1-01", dice.Pick(ActionKinds.All), asOf.AddDays(30), "Too thin.");
        yield return new ActionOpened("C1", null, request, asOf, null, Dice.Stamp);
        var update = new ActionUpdate("A-1") { State = dice.Pick(ActionStates.All), Due = dice.Maybe(0.5, asOf) };
        yield return new ActionUpdated(update, null, Dice.Stamp);
    }

    private static RecordedCase WithDesign(Dice dice, RecordedCase plant)
    {
        var request = new DesignRequest(plant.AsOf.AddDays(dice.Whole(0, 400)), plant.AsOf.AddYears(dice.Whole(2, 6)))
        {
            LearnVariance = plant.Facts[1].Data.GetRawText().Contains("varianceLearning", StringComparison.Ordinal),
            AlarmAt = dice.Maybe(0.1, 0.05),
        };
        var search = request with
        {
            Criterion = dice.Pick(Enum.GetValues<DesignCriterion>()),
            Method = dice.Pick(Enum.GetValues<DesignMethod>()),
            Budget = dice.Whole(2, 4),
            By = dice.Maybe(0.2, "height"),
            CostBudget = dice.Maybe(0.15, 6000.0),
        };

        // A design needs every wall's minimum and costs, so most of these plants get them.
        var facts = dice.Chance(0.9) ? [.. plant.Facts.Select(WithMinimumAndCosts)] : plant.Facts;
        return plant with { Facts = facts, Design = dice.Chance(0.2) ? request with { Evaluate = ["C1-01"] } : search };
    }

    private static CaseFact WithMinimumAndCosts(CaseFact stored)
    {
        static ComponentDetails Filled(ComponentDetails row) =>
            row with
            {
                MinimumMm = row.MinimumMm ?? 3.5,
                InspectionCost = row.InspectionCost ?? 400,
                ReplacementCost = row.ReplacementCost ?? 6000,
                FailureCost = row.FailureCost ?? 250_000,
            };

        return stored.Read() switch
        {
            ComponentRegistered fact => CaseFact.Of(stored.Stream, fact with { Details = Filled(fact.Details) }),
            ComponentRevised fact => CaseFact.Of(stored.Stream, fact with { Details = Filled(fact.Details) }),
            _ => stored,
        };
    }

    private static RecordedCase Campaign(Dice dice, int version)
    {
        var plant = Plant(dice, dice.Pick(null, null, null, "gamma", "dlm"), version, circuits: 2);
        var first = plant.AsOf.AddDays(dice.Whole(0, 500));
        var shutdowns = Enumerable.Range(0, dice.Whole(1, 3)).Select(number => first.AddYears(3 * number));
        return plant with
        {
            Facts = dice.Chance(0.7) ? [.. plant.Facts.Select(WithMinimumAndCosts)] : plant.Facts,
            Campaign = new PlantCampaignTerms([.. shutdowns], dice.Pick(0, 3000, 12_000, 1e6))
            {
                Horizon = dice.Maybe(0.3, first.AddYears(9)),
                Part = version > 1 && dice.Chance(0.2) ? new PlantPart(ProcessUnit: "Crude") : null,
            },
        };
    }
}
