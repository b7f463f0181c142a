using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Vibration;

internal sealed class VibrationFatigue() : Threat("vibration", "Vibration fatigue")
{
    private const string Section = "Vibration of piping";
    private const string None = "none";

    private static readonly Field Failures = new("vibration_failures", "Past fatigue cracks", Quantity.Text)
    {
        Pattern = "(past|previous)?(vibration|fatigue)(failures|cracks)",
        Question = "Has it ever cracked from vibration?",
        Help = "None, one or more, besides those that are recorded as inspections.",
        Choices = Choices.Spelt("none: no, 0", "one: 1", "more: 2, 3, 4, 5, several, yes"),
        Section = Section,
    };

    private static readonly Field Shaking = new("shaking", "Shaking", Quantity.Text)
    {
        Pattern = "shaking|vibration",
        Question = "Does it shake, so that it can be seen or heard?",
        Help = "None, moderate or severe.",
        Choices = Choices.Spelt("none: no, minor", "moderate", "severe: yes"),
        Section = Section,
    };

    private static readonly Field Weeks = new("shaking_weeks", "Weeks of shaking", Quantity.Number)
    {
        Help = "How long it has shaken without cracking. Without it, it is taken to have just begun.",
        Bounds = new Bounds(0, 10_000),
        Section = Section,
    };

    private static readonly Field Source = new("cyclic_source", "Cyclic source within 15 m", Quantity.Text)
    {
        Question = "Is there a reciprocating machine, a chattering valve or a high pressure drop within 15 m?",
        Help = "The worst that it is connected to, or none.",
        Choices = Choices.Spelt(
            "none: no",
            "pressure-drop: high pressure drop",
            "chatter: valve chatter",
            "reciprocating: reciprocating machine, yes"
        ),
        Section = Section,
    };

    private static readonly Field Correction = new("vibration_correction", "Corrected by", Quantity.Text)
    {
        Help = "How the vibration was corrected: by analysis, by experience, or none.",
        Choices = Choices.Spelt("none: no", "experience", "analysis"),
        Section = Section,
    };

    private static readonly Field Supports = new("bad_supports", "Bad supports", Quantity.Text)
    {
        Help = "Whether any is missing or broken. Without it, one is taken to be.",
        Choices = ServiceColumns.YesOrNo,
        Section = Section,
    };

    private static readonly Field Branches = new("threaded_branches", "Threaded or socket branches", Quantity.Text)
    {
        Help = "Whether it has any. Without it, it is taken to.",
        Choices = ServiceColumns.YesOrNo,
        Section = Section,
    };

    private static readonly Field[] Signs = [Failures, Shaking, Source];
    private static readonly Field[] Multipliers = [Correction, Supports, Branches];

    private static readonly MethodTable<Dictionary<string, double>> Factors = new(
        "vibration-factors",
        "Factors of vibration fatigue",
        cells =>
            cells.By(
                row => row.Text("case"),
                row => row.Number("factor"),
                Signs
                    .Concat(Multipliers)
                    .SelectMany(field => field.Choices!.All, (field, choice) => $"{field.Name} {choice.Text}")
            )
    );

    private static readonly MethodTable<Lookup<double>> Durations = new(
        "shaking-durations",
        "What multiplies the factor of shaking that has lasted",
        cells => new Lookup<double>(cells, ["weeks_up_to"], row => row.Number("factor"))
    );

    public override IReadOnlyList<string> OtherNames => ["fatigue", "mechanical fatigue"];

    public override IReadOnlyList<Field> Fields =>
        [EquipmentColumns.Kind, Failures, Shaking, Weeks, Source, .. Multipliers];

    public override IReadOnlyList<MethodTable> Tables => [Factors, Durations];

    public override string Remedy =>
        "Analyse the vibration and correct it, mend the supports, and brace small branches.";

    protected override IReadOnlyList<string> UngradedTechniques =>
        [Techniques.Visual, "penetrant", "wet-magnetic-particle"];

    public override IEnumerable<Condition> Screen(PieceFacts piece)
    {
        var isKnown = HasSign(piece.Row) || Array.TrueForAll(Signs, piece.Row.Has);
        return
        [
            new Condition(
                piece.Kind is null ? null : piece.IsPipe != false,
                "It is not piping.",
                EquipmentColumns.Kind
            ),
            new Condition(
                isKnown ? HasSign(piece.Row) : null,
                "It has never cracked, does not shake, and is near no cyclic source.",
                Signs
            ),
        ];
    }

    public override bool IsSuspected(PieceFacts piece) =>
        HasSign(piece.Row) || piece.Row.Has(Weeks) || Array.Exists(Multipliers, piece.Row.Has);

    public override ThreatForecast Forecast(ThreatCase threat)
    {
        var factors = threat.Table(Factors);
        double Read(Field field, string worst) => factors[$"{field.Name} {threat.Text(field, worst)}"];

        // A crack and its repair may be two records.
        var found = threat
            .Damage.CountBy(entry => entry.Inspection.Finding)
            .Select(same => same.Value)
            .DefaultIfEmpty()
            .Max();
        var failures = Math.Min(
            2,
            found
                + threat.Text(Failures, worst: "more") switch
                {
                    None => 0,
                    "one" => 1,
                    _ => 2,
                }
        );
        var shaking = Read(Shaking, "severe") is > 0 and var fresh
            ? fresh * threat.Table(Durations).Find(("weeks", threat.Number(Weeks, worst: 0)))
            : 0;
        double[] causes =
        [
            factors[$"{Failures.Name} {Failures.Choices!.All[failures].Text}"],
            shaking,
            Read(Source, "reciprocating"),
            1,
        ];
        var factor = causes.Max() * Read(Correction, None) * Read(Supports, "yes") * Read(Branches, "yes");
        threat.Notes.Add("No inspection lowers its factor.");
        return new ThreatForecast { Factor = (_, _) => factor };
    }

    private static bool HasSign(EquipmentRow row) =>
        Array.Exists(Signs, field => row.Text(field) is not (null or None));
}
