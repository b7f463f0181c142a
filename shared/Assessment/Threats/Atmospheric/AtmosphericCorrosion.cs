using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats.External;

namespace RbiPlatform.Assessment.Threats.Atmospheric;

internal sealed class AtmosphericCorrosion() : ExternalCorrosion(Name, "Corrosion in the open")
{
    public const string Name = "atmospheric-corrosion";

    private const double ToC = 121;

    public override IReadOnlyList<string> OtherNames => ["atmospheric", "external corrosion"];

    public override string Remedy => "Measure the wall where it has corroded, repair what is thin, and recoat it.";

    public override MethodTable<GradeTable> Grades { get; } =
        GradeTable.Named("atmospheric-grades", "Grades of inspection for corrosion in the open");

    protected override MethodTable<Dictionary<string, Polyline>> Rates { get; } =
        RateTable("atmospheric-rates", "Rates of corrosion of bare steel");

    public override IEnumerable<Condition> Screen(PieceFacts piece) =>
        [
            Condition.Steel(piece),
            new Condition(!ExternalColumns.IsInsulated(piece.Row), "It is insulated.", ExternalColumns.Insulation),
            Condition.Between(piece, FromC, ToC),
        ];
}
