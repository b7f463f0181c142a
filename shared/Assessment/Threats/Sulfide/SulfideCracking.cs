using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Threats.WetH2S;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Sulfide;

internal sealed class SulfideCracking() : WetH2SCracking("sulfide-cracking", "Sulfide stress cracking")
{
    private static readonly Field Hardness = new("hardness_hb", "Weld hardness, HB", Quantity.Number)
    {
        Pattern = "(max|maximum)?(weld)?(brinell)?hardness(hb|hbw|bhn|brinell)?|hb|bhn",
        OtherHeaders = ["hardness (HB)"],
        Help = "The greatest Brinell hardness of its welds. Without it, they are taken to be hard.",
        Bounds = new Bounds(80, 700),
        Section = ServiceColumns.Fabrication,
    };

    public override IReadOnlyList<string> OtherNames =>
        ["SSC", "SSCC", "sulphide cracking", "sulphide stress cracking"];

    protected override IReadOnlyList<Field> SteelFields => [Hardness];

    protected override MethodTable<Lookup<Susceptibility>> Rules { get; } =
        Susceptibilities.Table(
            "sulfide-susceptibility",
            "Susceptibility to sulfide stress cracking",
            "severity",
            "pwht",
            "hardness_hb_under",
            "hardness_hb_up_to"
        );

    protected override bool IsCuredByHeat => true;

    protected override (string Name, object Value)[] Steel(ThreatCase threat) =>
        [("hardness_hb", threat.Number(Hardness, worst: 300))];
}
