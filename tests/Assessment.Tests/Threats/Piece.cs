using System.Globalization;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Tests.Equipment;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Tests.Threats;

/// <summary>A listed piece of equipment, with what is recorded of it, one record after another.</summary>
internal sealed class Piece
{
    /// <summary>A drum of twenty years, for which every threat is ruled out.</summary>
    public const string Harmless =
        "kind=drum; material=SA-516-70; installed=2006-06-01; diameter_mm=1500; nominal_mm=16; pressure_mpa=2; yield_strength_mpa=260; "
        + "tensile_strength_mpa=485; joint_efficiency=1; operating_temperature_c=150; insulation=none; water_collects=no; coating=medium; "
        + "climate=temperate; free_water=no; caustic_percent=0; amine=none; coldest_temperature_c=0; mdmt_c=-29; pwht=no; failure_cost=50000";

    public const string Insulated =
        "insulation=mineral-wool; insulation_condition=average; complexity=average; operating_temperature_c=71";
    public const string Sour = "free_water=yes; ph=5; h2s_ppm=2000; cyanide=no; hardness_hb=220; product_form=seamless";

    public static readonly DateOnly Today = new(2026, 6, 1);

    /// <summary>Every cell that a threat reads, each with some values to choose from.</summary>
    public static readonly string[] Columns =
    [
        "kind=drum|pipe",
        "material=SA-516-70|A106 B|P11|304|316L",
        "installed=1975-01-01|2006-06-01|2014-01-01",
        "nominal_mm=10|16|40",
        "diameter_mm=200|1000",
        "pressure_mpa=0.5|2",
        "yield_strength_mpa=241|350",
        "tensile_strength_mpa=414|485",
        "joint_efficiency=0.85|1",
        "operating_temperature_c=-20|20|45|71|90|120|170|300|450",
        "insulation=none|foam-glass|mineral-wool",
        "insulation_condition=good|poor",
        "complexity=low|high",
        "water_collects=no|yes",
        "coating=none|medium|high",
        "climate=arid|temperate|marine|severe",
        "cycles=no|no|yes",
        "suspect_places=12|40",
        "pwht=no|yes",
        "free_water=no|yes",
        "ph=4|7|9|11",
        "h2s_ppm=0|30|2000",
        "cyanide=no|yes",
        "hardness_hb=180|220|260",
        "product_form=plate|seamless",
        "steel_sulfur_percent=0.002|0.02",
        "chloride_ppm=0|5|500",
        "caustic_percent=0|0|3|30",
        "heat_traced=no|yes",
        "steamed_out=no|yes",
        "amine=none|none|MEA|MDEA",
        "amine_lean=no|yes",
        "hydrogen_mpa=0|3",
        "htha_limit_c=320|500",
        "sulfur=no|yes",
        "coldest_temperature_c=-45|-25",
        "mdmt_c=-29",
        "reference_temperature_c=-30|10",
        "vibration_failures=none|one",
        "shaking=none|severe",
        "shaking_weeks=1|20",
        "cyclic_source=none|chatter",
        "vibration_correction=none|analysis",
        "bad_supports=no|yes",
        "threaded_branches=no|yes",
    ];

    private long position;

    public Piece(params string[] cells) => Describe("E", [Harmless, .. cells]);

    private Piece(EquipmentList list) => List = list;

    public EquipmentList List { get; private set; } = EquipmentList.Empty;

    public string Settings { get; set; } = "{}";

    public Guid LastRecord { get; private set; }

    public PlantEquipment Plant => new(List, PlantSettings.Parse(Settings));

    /// <summary>With these cells and no others.</summary>
    public static Piece Bare(string cells) => new Piece(EquipmentList.Empty).Describe("E", cells);

    public static DateOnly Day(string text) => DateOnly.Parse(text, CultureInfo.InvariantCulture);

    public static EquipmentInspection Inspection(string day, string threat, string? grade, string finding = "none") =>
        new("E", Day(day), threat.Length == 0 ? [] : [threat], finding) { Grade = grade };

    public static Dictionary<string, CellValue?> Values(params (string Header, double Value)[] cells) =>
        cells.ToDictionary(cell => cell.Header, CellValue? (cell) => new CellValue(cell.Value));

    public Piece Describe(string id, params string[] cells) =>
        Add((record, stamp) => new EquipmentDescribed(record, [Listed.Row(id, cells)], "", stamp));

    public Piece Empty(string header) =>
        Add(
            (record, stamp) =>
                new EquipmentDescribed(
                    record,
                    [new EquipmentRow("E", new Dictionary<string, CellValue?> { [header] = null })],
                    "",
                    stamp
                )
        );

    public Piece Inspect(string day, string threat, string? grade, string finding = "none") =>
        Inspect(Inspection(day, threat, grade, finding));

    public Piece Inspect(EquipmentInspection inspection) =>
        Add(
            (record, stamp) =>
                new InspectionsRecorded(
                    record,
                    [InspectionRules.Standardised(inspection, List, Today.AddYears(30))],
                    "",
                    stamp
                )
        );

    public Piece Work(string day, string work) =>
        Inspect(
            Inspection(day, "", null) with
            {
                Work = work,
                Values =
                    work == EquipmentWork.Recoated
                        ? new Dictionary<string, CellValue?> { ["coating"] = new("high") }
                        : null,
            }
        );

    public Piece Judge(string threat, string verdict, string? until = null, string? susceptibility = null) =>
        Judge(
            new ThreatJudgement("E", threat, verdict, "Because.")
            {
                Until = until is null ? null : Day(until),
                Susceptibility = susceptibility,
            }
        );

    public Piece Judge(ThreatJudgement judgement) =>
        Add(
            (record, stamp) =>
                new ThreatsJudged(record, [JudgementRules.Standardised(judgement, Plant, Today)], "", stamp)
        );

    public Piece Withdraw(Guid record) => Add((_, stamp) => new EquipmentRecordWithdrawn(record, null, "", stamp));

    public EquipmentAssessment Assess(string? asOf = null, string id = "E") =>
        ModelVersion.Newest.AssessEquipment(id, Plant, [], asOf is null ? Today : Day(asOf)).Single();

    public ThreatFigures Threat(string id, string? asOf = null) =>
        Assess(asOf).Threats.Single(threat => threat.Id == id);

    public EquipmentTask Task(string id) => Assess().Tasks.Single(task => task.Id == id);

    private Piece Add(Func<Guid, Stamp, EquipmentFact> fact)
    {
        LastRecord = new Guid((int)++position, 0, 0, new byte[8]);
        List = List.With([new EquipmentEntry(fact(LastRecord, new Stamp(default, "Erin")), position)]);
        return this;
    }
}
