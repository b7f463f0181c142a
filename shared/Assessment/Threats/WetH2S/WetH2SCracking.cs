using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Threats.Cracking;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.WetH2S;

/// <summary>Cracking of steel in water that holds H2S. Its two kinds share how severe the water is.</summary>
internal abstract class WetH2SCracking(string id, string title) : CrackingThreat(id, title)
{
    public static readonly Field H2S = new("h2s_ppm", "H2S in the water, ppm", Quantity.Number)
    {
        Pattern = "h2s(in(the)?water)?ppmw?(inwater)?|h2sin(the)?water",
        OtherHeaders = ["H2S in water (ppm)"],
        Question = "How much H2S does its water hold, in ppm? Give 0 for none.",
        Help = "In the water, by mass. Give 0 where there is none. The toxic share of the fluid has its own column.",
        Bounds = new Bounds(0, 1e6),
        NoneIsZero = true,
        Section = ServiceColumns.Chemistry,
        InTemplate = true,
    };

    private const double CyanidePh = 8.3;
    private const double CyanidePpm = 1_000;

    private static readonly Field Cyanide = new("cyanide", "Cyanide", Quantity.Text)
    {
        Pattern = "(cyanides?|hcn)(present)?",
        Help = "Whether the water holds any. It matters above pH 8.3.",
        Choices = ServiceColumns.YesOrNo,
        Section = ServiceColumns.Chemistry,
    };

    private static readonly MethodTable<Lookup<Susceptibility>> Severity = Susceptibilities.Table(
        "wet-h2s-severity",
        "How severe sour water is",
        "ph_under",
        "ph_up_to",
        "h2s_ppm_under",
        "h2s_ppm_up_to"
    );

    protected override IReadOnlyList<Field> OwnFields =>
        [ServiceColumns.FreeWater, H2S, ServiceColumns.Ph, Cyanide, ServiceColumns.HeatTreated, .. SteelFields];

    protected override IReadOnlyList<MethodTable> OwnTables => [Severity, Rules];

    protected abstract IReadOnlyList<Field> SteelFields { get; }

    protected abstract MethodTable<Lookup<Susceptibility>> Rules { get; }

    public override IEnumerable<Condition> Screen(PieceFacts piece) =>
        [
            Condition.Steel(piece),
            Condition.Yes(piece, ServiceColumns.FreeWater, "It holds no free water."),
            IsContradicted(piece) ? new Condition(true, "") : Condition.Above(piece, H2S, 0, "Its water holds no H2S."),
        ];

    public override bool IsSuspected(PieceFacts piece) => piece.Row.Has(H2S) || piece.Row.Has(ServiceColumns.FreeWater);

    /// <summary>What the table of rules asks of the steel.</summary>
    protected abstract (string Name, object Value)[] Steel(ThreatCase threat);

    protected override Susceptibility ByTables(ThreatCase threat)
    {
        // Strongly alkaline water is as severe as acid, and cyanide can add to it.
        var ph = threat.Number(ServiceColumns.Ph, worst: 14);
        var ppm = threat.Number(H2S, IsContradicted(threat.Piece) ? null : threat.Row.Number(H2S), worst: 100_000);
        if (IsContradicted(threat.Piece))
        {
            threat.Notes.Add("The list gives no H2S in its water, but H2S in its fluid, so the worst is taken.");
        }

        var severity = threat.Table(Severity).Find(("ph", ph), ("h2s_ppm", ppm));
        var isRaised = ph > CyanidePh && ppm > CyanidePpm && threat.IsYes(Cyanide, worst: true);
        var susceptibility = threat
            .Table(Rules)
            .Find([("severity", severity.InWords()), ("pwht", threat.IsHeatTreated()), .. Steel(threat)]);
        threat.Show("Severity of the water", severity.InWords());
        return isRaised && susceptibility < Susceptibility.High ? susceptibility + 1 : susceptibility;
    }

    /// <summary>Water takes up H2S from any fluid that carries it.</summary>
    private static bool IsContradicted(PieceFacts piece) =>
        piece.Row.Number(H2S) == 0
        && piece.Row.Number(ConsequenceColumns.ToxicFraction) != 0
        && new[] { piece.Fluid?.Toxic, piece.Row.Text(ConsequenceColumns.Toxic) }.Any(name =>
            name is not null && piece.Tables.ToxicNamed(name)?.Id == "H2S"
        );
}
