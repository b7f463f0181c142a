using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Kinds.Bundles;

internal static class BundleColumns
{
    public const double UsualLifeYears = 10;
    public const double UsualPlugLimitPercent = 10;
    public const double UsualRunYears = 5;

    private const string Section = "Bundle";

    public static readonly Field Group = new("bundle_group", "Like bundles", Quantity.Text)
    {
        Help =
            "A name for bundles of one metal in one service. Their lives are fitted together, the retired ones' too.",
        Section = Section,
    };

    public static readonly Field ExpectedLife = new("expected_life_years", "Expected life, years", Quantity.Number)
    {
        Help = $"The centre of the prior, which matters while there are few lives. By default it is {UsualLifeYears}.",
        Bounds = new Bounds(0.5, 100),
        Section = Section,
    };

    public static readonly Field Tubes = new("tubes", "Tubes", Quantity.Number)
    {
        Pattern = "(number|no)?(of)?tubes|tubecount",
        Help = "How many it has.",
        Bounds = new Bounds(1, 100_000),
        Section = Section,
    };

    public static readonly Field PlugLimit = new("plug_limit_percent", "Most that may be plugged, %", Quantity.Number)
    {
        Help = $"By default it is {UsualPlugLimitPercent}.",
        Bounds = new Bounds(0, 100),
        Section = Section,
    };

    public static readonly Field NextShutdown = new("next_shutdown", "Next shutdown", Quantity.Date)
    {
        Help = "When it can next be pulled. Without it, shutdowns are counted from its last inspection.",
        Section = Section,
    };

    public static readonly Field RunYears = new("years_between_shutdowns", "Years between shutdowns", Quantity.Number)
    {
        Help = $"By default it is {UsualRunYears}.",
        Bounds = new Bounds(0.25, 15),
        Section = Section,
    };

    public static readonly Field InspectionCost = Cost(
        "bundle_inspection_cost",
        "Cost of an inspection",
        "To pull it, clean it and test it."
    );

    public static readonly Field RetubeCost = Cost("retube_cost", "Cost of retubing", "In a planned shutdown.");

    public static readonly Field Plugged = new("tubes_plugged", "Tubes plugged in all", Quantity.Number)
    {
        Pattern = "(total)?(tubesplugged|pluggedtubes|plugged)(inall|total)?",
        Help = "Since the bundle was new, and not only this time.",
        Bounds = new Bounds(0, 100_000),
        NoneIsZero = true,
    };

    public static readonly Field Leaked = new("tube_leaked", "A tube leaked", Quantity.Text)
    {
        Help = "Say no for damage that had not leaked. Any other damage or repair ends the bundle's life in the fit.",
        Choices = ServiceColumns.YesOrNo,
    };

    private static Field Cost(string name, string label, string help) =>
        new(name, label, Quantity.Number)
        {
            Help = help,
            Bounds = new Bounds(0, 1e12),
            Section = Section,
            IsMoney = true,
        };
}
