using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats.Cracking;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Chloride;

internal sealed class ChlorideCracking() : CrackingThreat("chloride-cracking", "Chloride cracking")
{
    private const double FromC = 38;

    private static readonly Field Chloride = new("chloride_ppm", "Chloride in the water, ppm", Quantity.Number)
    {
        Pattern = "(chlorides?|cl)(in(the)?water)?(ppmw?|mgl)|chlorides?",
        OtherHeaders = ["Cl (ppm)"],
        Question = "How much chloride does its water hold, in ppm? Give 0 for none.",
        Help = "Give 0 where there is none.",
        Bounds = new Bounds(0, 1e6),
        NoneIsZero = true,
        Section = ServiceColumns.Chemistry,
        InTemplate = true,
    };

    private static readonly MethodTable<Lookup<Susceptibility>> Rules = Susceptibilities.Table(
        "chloride-susceptibility",
        "Susceptibility to chloride cracking",
        "ph_up_to",
        "temperature_c_up_to",
        "chloride_ppm_up_to"
    );

    public override IReadOnlyList<string> OtherNames => ["ClSCC", "CSCC", "chloride SCC"];

    public override string Remedy => "Replace it in a duplex or nickel alloy, or keep water or chloride out of it.";

    public override MethodTable<GradeTable> Grades { get; } =
        GradeTable.Named("chloride-grades", "Grades of inspection for chloride cracking");

    protected override IReadOnlyList<Field> OwnFields =>
        [ServiceColumns.FreeWater, Chloride, ServiceColumns.Ph, ConsequenceColumns.OperatingTemperature];

    protected override IReadOnlyList<MethodTable> OwnTables => [Rules];

    public override IEnumerable<Condition> Screen(PieceFacts piece) =>
        [
            Condition.Austenitic(piece),
            Condition.Yes(piece, ServiceColumns.FreeWater, "It holds no free water."),
            Condition.Above(piece, Chloride, 0, "Its water holds no chloride."),
            Condition.Hotter(piece, FromC),
        ];

    public override bool IsSuspected(PieceFacts piece) =>
        piece.Row.Has(Chloride) || piece.Row.Has(ServiceColumns.FreeWater);

    protected override Susceptibility ByTables(ThreatCase threat) =>
        threat
            .Table(Rules)
            .Find(
                ("temperature_c", threat.Number(ConsequenceColumns.OperatingTemperature, ServiceColumns.HotC)),
                ("chloride_ppm", threat.Number(Chloride, worst: 100_000)),
                ("ph", threat.Number(ServiceColumns.Ph, worst: 7))
            );
}
