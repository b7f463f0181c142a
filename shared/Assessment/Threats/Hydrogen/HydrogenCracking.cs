using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Threats.WetH2S;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Hydrogen;

internal sealed class HydrogenCracking() : WetH2SCracking("hydrogen-cracking", "Hydrogen-induced cracking")
{
    private const string Plate = "plate";

    private static readonly Field Form = new("product_form", "Product form", Quantity.Text)
    {
        Help = "Plate, which includes welded pipe, or seamless. Without it, plate is taken.",
        Choices = Choices.Spelt(
            $"{Plate}: welded, rolled, welded pipe, ERW, SAW",
            "seamless: SMLS, seamless pipe, forged, forging, extruded"
        ),
        Section = ServiceColumns.Fabrication,
    };

    private static readonly Field Sulfur = new("steel_sulfur_percent", "Sulfur in the steel, %", Quantity.Number)
    {
        Pattern = "(steel|plate)sul(f|ph)ur(content)?(percent|pct)?|sul(f|ph)urin(the)?steel(percent)?",
        Help = "For plate. Without it, it is taken to be high.",
        Bounds = new Bounds(0, 1),
        Section = ServiceColumns.Fabrication,
    };

    public override IReadOnlyList<string> OtherNames => ["HIC", "SOHIC", "HIC/SOHIC", "blistering"];

    public override string Remedy => "Clad or line it, replace it in resistant steel, or change its service.";

    protected override IReadOnlyList<Field> SteelFields => [Form, Sulfur];

    protected override MethodTable<Lookup<Susceptibility>> Rules { get; } =
        Susceptibilities.Table(
            "hydrogen-susceptibility",
            "Susceptibility to hydrogen-induced cracking",
            "severity",
            "pwht",
            "product_form",
            "steel_sulfur_percent_up_to"
        );

    protected override (string Name, object Value)[] Steel(ThreatCase threat)
    {
        var form = threat.Text(Form, worst: Plate);
        return
        [
            ("product_form", form),
            ("steel_sulfur_percent", form == Plate ? threat.Number(Sulfur, worst: 0.05) : 0),
        ];
    }
}
