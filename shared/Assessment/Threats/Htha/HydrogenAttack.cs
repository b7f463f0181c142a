using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Htha;

/// <summary>High-temperature hydrogen attack. No inspection earns credit for it.</summary>
internal sealed class HydrogenAttack() : Threat("htha", "High-temperature hydrogen attack")
{
    private const double FromC = 177;
    private const double FromMpa = 0.345;

    private static readonly Field Hydrogen = new("hydrogen", "Hydrogen partial pressure", Quantity.Pressure)
    {
        Pattern = "(hydrogen|h2)(partial)?(pressure|press|pp)?|pp?h2",
        OtherHeaders = ["H2 partial pressure"],
        Question = "What is its partial pressure of hydrogen? Give 0 for none.",
        Help = "Absolute. Give 0 where there is none.",
        Bounds = new Bounds(0, 1_000),
        NoneIsZero = true,
        IsAbsolute = true,
        Section = ServiceColumns.Chemistry,
        InTemplate = true,
    };

    private static readonly Field Limit = new("htha_limit", "Limit by API 941", Quantity.Temperature)
    {
        Pattern = "(htha|api941|nelson(curve)?)(limit|temperature)",
        Help =
            "For Cr-Mo steel: its curve's temperature at its hydrogen pressure. Without it, it is taken to be passed.",
        Bounds = new Bounds(100, 900),
        Section = ServiceColumns.Fabrication,
    };

    private static readonly MethodTable<Lookup<double>> Factors = new(
        "htha-factors",
        "Factors of hydrogen attack, by the margin to the limit",
        cells => new Lookup<double>(cells, ["margin_k_up_to"], row => row.Number("factor"))
    );

    public override IReadOnlyList<Field> Fields =>
        [.. Materials.Fields, ConsequenceColumns.OperatingTemperature, Hydrogen, Limit];

    public override IReadOnlyList<MethodTable> Tables => [Factors];

    public override string Remedy => "Replace it in a higher alloy, or lower its temperature or its hydrogen pressure.";

    protected override IReadOnlyList<string> UngradedTechniques => ["shear-wave", Techniques.Ultrasonic, "replication"];

    public override IEnumerable<Condition> Screen(PieceFacts piece) =>
        [
            Condition.Steel(piece),
            Condition.Hotter(piece, FromC),
            new Condition(
                PressureOf(piece) is { } mpa ? mpa > FromMpa : null,
                $"It holds no more than {FromMpa} MPa of hydrogen.",
                Hydrogen
            ),
        ];

    public override bool IsSuspected(PieceFacts piece) =>
        piece.Row.Has(Hydrogen) || piece.Row.Has(Limit) || HoldsHydrogen(piece);

    public override ThreatForecast Forecast(ThreatCase threat)
    {
        var celsius = threat.Number(ConsequenceColumns.OperatingTemperature, ServiceColumns.HotC);
        threat.Number(Hydrogen, PressureOf(threat.Piece), worst: 10);
        threat.Show(Materials.Class.Label, threat.Piece.Material ?? "unknown");
        var margin =
            threat.Piece.Material == Materials.ChromeMoly && threat.Damage.Count == 0
                ? threat.Number(Limit, worst: FromC) - celsius
                : 0;
        var factor = threat.Table(Factors).Find(("margin_k", margin));
        threat.Notes.Add("No inspection lowers its factor.");
        return new ThreatForecast
        {
            Factor = (_, _) => factor,
            RuledOut = factor == 0 ? $"It runs {margin:0} K below its limit by API 941." : null,
        };
    }

    private static bool HoldsHydrogen(PieceFacts piece) => piece.Fluid?.Fluid.Id == "H2";

    /// <summary>No hydrogen in a fluid that is hydrogen is a slip, and its whole pressure is taken.</summary>
    private static double? PressureOf(PieceFacts piece) =>
        piece.Row.Number(Hydrogen) is 0 && HoldsHydrogen(piece)
            ? piece.Row.Number(ConsequenceColumns.OperatingPressure) ?? Hydrogen.Bounds!.Most
            : piece.Row.Number(Hydrogen);
}
