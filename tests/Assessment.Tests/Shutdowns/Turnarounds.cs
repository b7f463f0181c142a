using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Tests.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Tests.Shutdowns;

/// <summary>Two shutdowns of a small plant, four years apart.</summary>
internal sealed class Turnarounds(Piece equipment)
{
    public static readonly DateOnly First = new(2027, 6, 1);
    public static readonly DateOnly Second = new(2031, 6, 1);

    private readonly List<ComponentDetails> register = [];
    private readonly List<Reading> readings = [];

    public List<ScopePin> Pins { get; } = [];

    /// <summary>A wall of 10 mm with a minimum of 5, that has thinned evenly to this by 2026.</summary>
    public Turnarounds Wall(string id, double mm)
    {
        register.Add(
            new ComponentDetails(id)
            {
                Circuit = id,
                Installed = new DateOnly(2010, 1, 1),
                NominalMm = 10,
                MinimumMm = 5,
                InspectionCost = 400,
                ReplacementCost = 9_000,
            }.WithAttribute("equipment", "E")
        );
        readings.AddRange(
            Enumerable
                .Range(1, 4)
                .Select(survey => new Reading(
                    $"{id}/{survey}",
                    id,
                    new DateOnly(2010 + 4 * survey, 1, 1),
                    10 - (10 - mm) * survey / 4
                ))
        );
        return this;
    }

    public PlanSources Sources(double budget = 1e7)
    {
        var plant = PlantHistory.From(register, readings, equipment.Plant.Settings).Under(equipment.List);
        var terms = new PlantCampaignTerms([First, Second], budget);
        return new PlanSources(ModelVersion.Newest.Assess(plant, Piece.Today).Components, [], plant)
        {
            Terms = terms,
            Pins = Pins,
            Campaign = ModelVersion.Newest.PlanCampaign(plant, Piece.Today, terms),
        };
    }

    public ScopeProposal Scope(double budget = 1e7) => ModelVersion.Newest.Scope(Sources(budget));

    public SlipStudy Slip(int months) =>
        new Slip(ModelVersion.Newest, Sources(), Scope(), First, First.AddMonths(months)).Study();
}
