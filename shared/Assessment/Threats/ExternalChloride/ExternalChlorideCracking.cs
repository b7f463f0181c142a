using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats.Cracking;
using RbiPlatform.Assessment.Threats.External;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.ExternalChloride;

internal sealed class ExternalChlorideCracking()
    : CrackingThreat("external-chloride-cracking", "Chloride cracking from outside")
{
    private const double FromC = 49;
    private const double ToC = 149;
    private const double WorstC = 80;

    private static readonly MethodTable<Lookup<Susceptibility>> Rules = Susceptibilities.Table(
        "external-chloride-susceptibility",
        "Susceptibility to chloride cracking from outside",
        "insulated",
        "temperature_c_up_to",
        "climate"
    );

    public override string Family => ExternalColumns.Family;

    public override IReadOnlyList<string> OtherNames => ["ECSCC", "ESCC", "external ClSCC", "external chloride SCC"];

    public override string Remedy => "Coat it or wrap it in foil, or replace it in a duplex alloy.";

    public override MethodTable<GradeTable> Grades { get; } =
        GradeTable.Named("external-chloride-grades", "Grades of inspection for chloride cracking from outside");

    protected override IReadOnlyList<Field> OwnFields =>
        [ConsequenceColumns.OperatingTemperature, ExternalColumns.Insulation, ExternalColumns.Climate, Coating.Quality];

    protected override IReadOnlyList<MethodTable> OwnTables => [Rules, Coating.Lives];

    public override IEnumerable<Condition> Screen(PieceFacts piece) =>
        [Condition.Austenitic(piece), Condition.Between(piece, FromC, ToC)];

    public override bool IsSuspected(PieceFacts piece) =>
        piece.Material is not null || ExternalColumns.AreDescribed(piece.Row);

    protected override Susceptibility ByTables(ThreatCase threat) =>
        threat
            .Table(Rules)
            .Find(
                ("temperature_c", threat.Number(ConsequenceColumns.OperatingTemperature, WorstC)),
                (
                    "insulated",
                    threat.Text(ExternalColumns.Insulation, worst: ExternalColumns.OtherInsulation)
                        != ExternalColumns.Bare
                ),
                ("climate", threat.Text(ExternalColumns.Climate, worst: ExternalColumns.Severe))
            );

    protected override Func<DateOnly, DateOnly, double> Exposure(ThreatCase threat, DateOnly inService) =>
        new Coating(threat, inService).ExposedYears;
}
