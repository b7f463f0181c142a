using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.External;

/// <summary>The columns that say what the outside of a piece is exposed to.</summary>
internal static class ExternalColumns
{
    public const string Family = "external";
    public const string Section = "The outside";
    public const string Bare = "none";
    public const string OtherInsulation = "other";
    public const string Severe = "severe";

    private static readonly Choices Insulations = Choices.Spelt(
        $"{Bare}: no, n, nil, false, 0, bare, uninsulated, not insulated, no insulation",
        "mineral-wool: rock wool, stone wool, MW",
        "calcium-silicate: calsil, CaSi",
        "foam-glass: cellular glass, foamglas",
        "perlite: expanded perlite, pearlite",
        OtherInsulation
    );

    public static readonly Field Insulation = new("insulation", "Insulation", Quantity.Text)
    {
        Pattern = "insulat(ed|ion)(type|material|code)?|lagging",
        OtherHeaders = ["insulation type"],
        Question = "Is it insulated, and with what?",
        Help = "What it is insulated with, or none. A name that is not known counts as other insulation.",
        Choices = Insulations with
        {
            Parse = text => Insulations.Parse(text) ?? (text.Length == 0 ? null : OtherInsulation),
        },
        Section = Section,
        InTemplate = true,
    };

    public static readonly Field Climate = new("climate", "Climate", Quantity.Text)
    {
        Pattern = "climate|(external)?environment",
        OtherHeaders = ["environment"],
        Help = "Severe is for spray, or the drift of a cooling tower. Without it, severe is taken.",
        Choices = Choices.Spelt(Severe, "marine: coastal, offshore", "temperate: moderate, mild", "arid: dry, desert"),
        Section = Section,
        InTemplate = true,
    };

    public static readonly Field WaterCollects = new("water_collects", "Water collects", Quantity.Text)
    {
        Pattern = "water(collects|traps?|pools)",
        Help = "At supports or rings, or where it enters soil or water. Without it, it is taken to.",
        Choices = ServiceColumns.YesOrNo,
        Section = Section,
        InTemplate = true,
    };

    public static bool? IsInsulated(EquipmentRow row) =>
        row.Text(Insulation) is { } insulation ? insulation != Bare : null;

    /// <summary>Every piece is insulated or bare, so any word on its outside points to a threat from there.</summary>
    public static bool AreDescribed(EquipmentRow row) =>
        row.Has(Insulation) || row.Has(Climate) || row.Has(WaterCollects) || row.Has(Coating.Quality);
}
