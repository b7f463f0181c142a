using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Threats.Cracking;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Caustic;

internal sealed class CausticCracking() : CrackingThreat("caustic-cracking", "Caustic cracking")
{
    private static readonly Field Strength = new("caustic_percent", "Caustic, % NaOH", Quantity.Number)
    {
        Pattern = "(caustic|naoh)(concentration|conc|strength)?(wt)?(percent|pct)?(naoh)?",
        OtherHeaders = ["NaOH (%)"],
        Question = "How much caustic does it hold, in per cent by mass? Give 0 for none.",
        Help = "By mass. Give 0 where there is none.",
        Bounds = new Bounds(0, 100),
        NoneIsZero = true,
        Section = ServiceColumns.Chemistry,
        InTemplate = true,
    };

    private static readonly MethodTable<Polyline> Limits = new(
        "caustic-limits",
        "The temperature above which caustic cracks steel",
        cells => Polyline.Of(cells.Rows, "caustic_percent", "limit_c")
    );

    private static readonly MethodTable<Lookup<Susceptibility>> Rules = Susceptibilities.Table(
        "caustic-susceptibility",
        "Susceptibility to caustic cracking",
        "pwht",
        "hot_or_traced",
        "steamed_out",
        "caustic_percent_under"
    );

    public override IReadOnlyList<string> OtherNames => ["caustic", "caustic SCC", "caustic embrittlement"];

    protected override IReadOnlyList<Field> OwnFields =>
        [
            Strength,
            ConsequenceColumns.OperatingTemperature,
            ServiceColumns.HeatTreated,
            ServiceColumns.HeatTraced,
            ServiceColumns.SteamedOut,
        ];

    protected override IReadOnlyList<MethodTable> OwnTables => [Limits, Rules];

    protected override bool IsCuredByHeat => true;

    public override IEnumerable<Condition> Screen(PieceFacts piece) =>
        [Condition.Steel(piece), Condition.Above(piece, Strength, 0, "It holds no caustic.")];

    public override bool IsSuspected(PieceFacts piece) =>
        piece.Row.Has(Strength) || ServiceColumns.HoldsAny(piece.Row, "caustic", "NaOH");

    protected override Susceptibility ByTables(ThreatCase threat)
    {
        var percent = threat.Number(Strength, worst: 50);
        var isHot =
            threat.Number(ConsequenceColumns.OperatingTemperature, ServiceColumns.HotC)
            > threat.Table(Limits).At(percent);
        return threat
            .Table(Rules)
            .Find(
                ("pwht", threat.IsHeatTreated()),
                ("hot_or_traced", isHot || threat.IsYes(ServiceColumns.HeatTraced, worst: true)),
                ("steamed_out", !isHot && threat.IsYes(ServiceColumns.SteamedOut, worst: true)),
                ("caustic_percent", percent)
            );
    }
}
