using RbiPlatform.Assessment.Settings;

namespace RbiPlatform.Assessment.Consequences;

/// <summary>The site's own figures, in the plant's currency. One that is null has a default, and is listed as assumed.</summary>
internal sealed record ConsequenceSettings
{
    public double? PeoplePerM2 { get; init; }

    public double? InjuryCost { get; init; }

    public double? EquipmentCostPerM2 { get; init; }

    public double? ProductionLossPerDay { get; init; }

    public double? CleanUpCostPerM3 { get; init; }

    /// <summary>What a US dollar of 2001 is worth today, in the plant's currency.</summary>
    public double? CostIndex { get; init; }

    public void Validate(SettingsCheck check)
    {
        foreach (var figure in SiteFigure.All)
        {
            check.Within(figure.Given(this), figure.Least, figure.Most, figure.Key);
        }
    }
}

/// <summary>One of the site's figures.</summary>
/// <param name="Key">In the settings.</param>
internal sealed record SiteFigure(
    string Key,
    string Label,
    double Default,
    double Least,
    double Most,
    Func<ConsequenceSettings, double?> Given,
    Func<ConsequenceSettings, double, ConsequenceSettings> With
)
{
    public static SiteFigure People { get; } =
        new(
            "consequence.peoplePerM2",
            "People per m²",
            0.0005,
            0,
            10,
            site => site.PeoplePerM2,
            (site, value) => site with { PeoplePerM2 = value }
        );

    public static SiteFigure Injury { get; } =
        new(
            "consequence.injuryCost",
            "Cost of an injury",
            5e6,
            0,
            1e12,
            site => site.InjuryCost,
            (site, value) => site with { InjuryCost = value }
        );

    public static SiteFigure Surroundings { get; } =
        new(
            "consequence.equipmentCostPerM2",
            "Cost of the plant per m²",
            5_000,
            0,
            1e12,
            site => site.EquipmentCostPerM2,
            (site, value) => site with { EquipmentCostPerM2 = value }
        );

    public static SiteFigure Production { get; } =
        new(
            "consequence.productionLossPerDay",
            "Production lost in a day",
            1e5,
            0,
            1e12,
            site => site.ProductionLossPerDay,
            (site, value) => site with { ProductionLossPerDay = value }
        );

    public static SiteFigure CleanUp { get; } =
        new(
            "consequence.cleanUpCostPerM3",
            "Cost of cleaning up a m³",
            1_000,
            0,
            1e12,
            site => site.CleanUpCostPerM3,
            (site, value) => site with { CleanUpCostPerM3 = value }
        );

    public static SiteFigure Index { get; } =
        new(
            "consequence.costIndex",
            "Cost index",
            1,
            1e-3,
            1e6,
            site => site.CostIndex,
            (site, value) => site with { CostIndex = value }
        );

    public static IReadOnlyList<SiteFigure> All { get; } = [People, Injury, Surroundings, Production, CleanUp, Index];

    public double In(ConsequenceSettings site) => Given(site) ?? Default;
}
