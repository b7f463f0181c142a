using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Threats.Cracking;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Amine;

internal sealed class AmineCracking() : CrackingThreat("amine-cracking", "Amine cracking")
{
    private const string NoAmine = "none";

    private static readonly Field Kind = new("amine", "Amine", Quantity.Text)
    {
        Pattern = "amine(type|kind)?",
        Question = "Which amine does it hold, if any?",
        Help = "The kind that it holds, or none.",
        Choices = Choices.Spelt($"{NoAmine}: no, n, nil", "MEA", "DEA", "DIPA: ADIP", "MDEA: aMDEA", "DGA", "other"),
        Section = ServiceColumns.Chemistry,
        InTemplate = true,
    };

    private static readonly Field IsLean = new("amine_lean", "Lean amine", Quantity.Text)
    {
        Pattern = "aminelean|leanamine|lean",
        Question = "Is its amine ever lean?",
        Help = "Whether the amine in it is ever lean.",
        Choices = ServiceColumns.YesOrNo,
        Section = ServiceColumns.Chemistry,
    };

    private static readonly MethodTable<Lookup<Susceptibility>> Rules = Susceptibilities.Table(
        "amine-susceptibility",
        "Susceptibility to amine cracking",
        "pwht",
        "amine",
        "heated",
        "temperature_c_under",
        "temperature_c_up_to"
    );

    public override IReadOnlyList<string> OtherNames => ["amine", "amine SCC"];

    protected override IReadOnlyList<Field> OwnFields =>
        [
            Kind,
            IsLean,
            ConsequenceColumns.OperatingTemperature,
            ServiceColumns.HeatTreated,
            ServiceColumns.HeatTraced,
            ServiceColumns.SteamedOut,
        ];

    protected override IReadOnlyList<MethodTable> OwnTables => [Rules];

    protected override bool IsCuredByHeat => true;

    public override IEnumerable<Condition> Screen(PieceFacts piece)
    {
        var amine = piece.Row.Text(Kind);
        yield return Condition.Steel(piece);
        yield return new Condition(amine is null ? null : amine != NoAmine, "It holds no amine.", Kind);

        // Nobody is asked whether an amine is lean before there is one.
        if (amine is not null || piece.Row.Has(IsLean))
        {
            yield return Condition.Yes(piece, IsLean, "It holds no lean amine.");
        }
    }

    public override bool IsSuspected(PieceFacts piece) =>
        piece.Row.Has(Kind) || piece.Row.Has(IsLean) || ServiceColumns.HoldsAny(piece.Row, "amine");

    protected override Susceptibility ByTables(ThreatCase threat) =>
        threat
            .Table(Rules)
            .Find(
                ("pwht", threat.IsHeatTreated()),
                ("amine", threat.Text(Kind, worst: "MEA")),
                ("temperature_c", threat.Number(ConsequenceColumns.OperatingTemperature, ServiceColumns.HotC)),
                (
                    "heated",
                    threat.IsYes(ServiceColumns.HeatTraced, worst: true)
                        || threat.IsYes(ServiceColumns.SteamedOut, worst: true)
                )
            );
}
