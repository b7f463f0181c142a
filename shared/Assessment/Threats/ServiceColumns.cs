using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats;

/// <summary>The columns of the equipment list that threats of several families read.</summary>
internal static class ServiceColumns
{
    public const string Fabrication = "Steel and fabrication";
    public const string Chemistry = "What the fluid carries";

    /// <summary>Stands in for a missing temperature, where hotter is worse.</summary>
    public const double HotC = 700;

    /// <summary>Unlike a tick, it can be left unanswered.</summary>
    public static readonly Choices YesOrNo = Choices.Spelt("yes: y, true, 1", "no: n, false, 0, none");

    public static readonly Field Loop = new("corrosion_loop", "Corrosion loop", Quantity.Text)
    {
        Pattern = "(corrosion|corr)?loop(id|no|number|name)?",
        OtherHeaders = ["loop"],
        Help = "A name for equipment in the same service. Screening questions can be answered for a whole loop.",
        InTemplate = true,
    };

    public static readonly Field HeatTreated = new("pwht", "Heat-treated after welding", Quantity.Text)
    {
        Pattern = "pwht|(postweld)?heattreat(ed|ment)|stressrelie(ved|f)",
        OtherHeaders = ["stress relieved"],
        Help = "Whether all of its welds were, when it was built. Record a later treatment as work.",
        Choices = YesOrNo,
        Section = Fabrication,
        InTemplate = true,
    };

    public static readonly Field FreeWater = new("free_water", "Free water", Quantity.Text)
    {
        Pattern = "(free|liquid)water(present)?|waterpresent",
        Question = "Is there free water in it, also at start-up or in upsets?",
        Help = "Whether liquid water can be present, also at start-up or in upsets.",
        Choices = YesOrNo,
        Section = Chemistry,
        InTemplate = true,
    };

    public static readonly Field Ph = new("ph", "pH of the water", Quantity.Number)
    {
        Pattern = "(water)?ph(ofwater|value)?",
        Help = "Without it, the worst is taken.",
        Bounds = new Bounds(0, 14),
        Section = Chemistry,
        InTemplate = true,
    };

    public static readonly Field HeatTraced = new("heat_traced", "Heat traced", Quantity.Text)
    {
        Pattern = "(heat|steam)?trac(ed|ing)",
        Help = "For caustic and amine. Without it, it is taken to be.",
        Choices = YesOrNo,
        Section = Chemistry,
    };

    public static readonly Field SteamedOut = new("steamed_out", "Steamed out", Quantity.Text)
    {
        Pattern = "steam(ed)?out",
        Help = "Whether it is steamed out before it is washed. Without it, it is taken to be.",
        Choices = YesOrNo,
        Section = Chemistry,
    };

    /// <summary>Whether the name of its fluid has one of these words.</summary>
    public static bool HoldsAny(EquipmentRow row, params string[] words) =>
        row.Text(ConsequenceColumns.Fluid) is { } fluid
        && Array.Exists(words, word => fluid.Contains(word, StringComparison.OrdinalIgnoreCase));
}
