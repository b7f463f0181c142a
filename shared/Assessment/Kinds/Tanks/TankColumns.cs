using RbiPlatform.Assessment.Extremes;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Kinds.Tanks;

internal static class TankColumns
{
    public const string ThinFilm = "thin-film";
    public const string Fibreglass = "fibreglass";

    private const string Section = "Tank";

    public static readonly Field ReleaseBarrier = new("release_barrier", "Release barrier", Quantity.Text)
    {
        Pattern = "release(prevention)?barrier|rpb",
        OtherHeaders = ["RPB"],
        Help = "Whether a liner or a second bottom would hold and show a leak.",
        Choices = ServiceColumns.YesOrNo,
        Section = Section,
    };

    public static readonly Field Lining = new("lining", "Lining of the bottom", Quantity.Text)
    {
        Pattern = "(bottom|floor)?lining",
        Help = "None, thin-film or fibreglass.",
        Choices = Choices.Spelt(
            "none: no, unlined, bare",
            $"{ThinFilm}: thin, epoxy, yes",
            $"{Fibreglass}: fiberglass, FRP, GRP, thick film, reinforced"
        ),
        Section = Section,
    };

    public static readonly Field LiningUntil = new("lining_until", "Lining lasts until", Quantity.Date)
    {
        Help =
            "The end of its design life. It stops the product side's rate until then, and without this day not at all.",
        Section = Section,
    };

    public static readonly Field CathodicProtection = new(
        "cathodic_protection",
        "Working cathodic protection",
        Quantity.Text
    )
    {
        Pattern = "cathodicprotection|cp",
        OtherHeaders = ["CP"],
        Help = "Say yes only while surveys show that it works. It stops the soil side's rate.",
        Choices = ServiceColumns.YesOrNo,
        Section = Section,
    };

    public static readonly Field BottomNominal = new("bottom_nominal", "Bottom when new", Quantity.Length)
    {
        Pattern = "(bottom|floor)(nominal|original)(thickness)?|(nominal|original)(bottom|floor)(thickness)?",
        Help = "With it, the rates follow from what an inspection found.",
        Bounds = new Bounds(3, 50),
        Section = Section,
        IsWall = true,
    };

    public static readonly Field BottomInstalled = new("bottom_installed", "Bottom installed", Quantity.Date)
    {
        Help = "If the bottom is newer than the tank. Earlier inspections of it then no longer count.",
        Section = Section,
    };

    public static readonly Field SoilRemaining = Wall(
        "soil_side_remaining",
        "Thinnest from the soil side",
        "As found, before any repair."
    );

    public static readonly Field ProductRemaining = Wall(
        "product_side_remaining",
        "Thinnest from the product side",
        "As found, before any repair."
    );

    public static readonly Field RepairedTo = Wall(
        "bottom_repaired_to",
        "Thinnest after repairs",
        "Every thinner spot was patched. The spots as found still set the rates."
    );

    public static readonly Field SoilRate = Rate("soil_side_rate", "Soil side's rate");
    public static readonly Field ProductRate = Rate("product_side_rate", "Product side's rate");

    public static readonly Field Patches = new("floor_patches", "Patches in the whole floor", Quantity.Number)
    {
        Help = "For a sample: the floor's area over that of one patch.",
        Bounds = new Bounds(1, ExtremeEstimates.MostBlocks),
    };

    private static Field Wall(string name, string label, string help) =>
        new(name, label, Quantity.Length)
        {
            Help = help,
            Bounds = new Bounds(0, 50),
            IsWall = true,
        };

    private static Field Rate(string name, string label) =>
        new(name, label, Quantity.Rate)
        {
            Help = "Of the deepest spot, repaired or not. What follows from the bottom when new counts if it is more.",
            Bounds = new Bounds(0, 10),
            NoneIsZero = true,
        };
}
