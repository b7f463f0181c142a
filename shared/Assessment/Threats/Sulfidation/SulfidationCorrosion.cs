using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats.Unrated;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Sulfidation;

/// <summary>It is thinning, but a spool of low-silicon steel goes alone, where no wall may be read.</summary>
internal sealed class SulfidationCorrosion() : UnratedThreat("sulfidation", "Sulfidation")
{
    private const double FromC = 260;

    private static readonly Field Sulfur = new("sulfur", "Sulfur in the fluid", Quantity.Text)
    {
        Pattern = "sul(f|ph)ur(in(the)?(fluid|stream)|present)?",
        Question = "Does its fluid carry sulfur or H2S?",
        Help = "Whether its fluid carries sulfur compounds or H2S.",
        Choices = ServiceColumns.YesOrNo,
        Section = ServiceColumns.Chemistry,
        InTemplate = true,
    };

    public override IReadOnlyList<string> OtherNames => ["sulphidation", "sulfidic corrosion"];

    public override IReadOnlyList<Field> Fields =>
        [.. Materials.Fields, ConsequenceColumns.OperatingTemperature, Sulfur];

    public override string Remedy => "Replace the thin spools, in a higher alloy.";

    protected override string ToDo => "Read every spool and fitting once, since one of low-silicon steel thins alone.";

    protected override IReadOnlyList<string> UngradedTechniques =>
        ["thickness-readings", Techniques.Ultrasonic, Techniques.Radiography];

    public override IEnumerable<Condition> Screen(PieceFacts piece) =>
        [
            Condition.Steel(piece),
            Condition.Hotter(piece, FromC),
            Condition.Yes(piece, Sulfur, "Its fluid carries no sulfur."),
        ];

    protected override void ShowInputs(ThreatCase threat)
    {
        threat.Number(ConsequenceColumns.OperatingTemperature, ServiceColumns.HotC);
        threat.IsYes(Sulfur, worst: true);
    }
}
