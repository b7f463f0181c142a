using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Inspections;

/// <summary>The columns that every inspection has.</summary>
internal static class InspectionColumns
{
    public static readonly Field Equipment = new("equipment", "Equipment or line", Quantity.Text)
    {
        Pattern =
            "(equipment|equip|eqpt|asset|item|tag|line|vessel|tank|valve|psv|bundle)(id|no|nr|number|tag|name|code)?|functionallocation|floc",
        OtherHeaders = ["tag"],
        Help = "Its id in the equipment list.",
        InTemplate = true,
    };

    public static readonly Field Date = new("date", "Date", Quantity.Date)
    {
        Pattern = "(inspection|insp|test|survey)?date(inspected|ofinspection)?|inspected(on)?",
        OtherHeaders = ["inspection date"],
        Help = "The day of the inspection or the work.",
        InTemplate = true,
    };

    public static readonly Field Threat = new("threat", "Threats", Quantity.Text)
    {
        Pattern = "threats?|(damage|degradation)?mechanisms?|dm|lookedfor",
        OtherHeaders = ["damage mechanism"],
        Help = "What it looked for, such as cui or external-visual. Separate several with a semicolon.",
        InTemplate = true,
    };

    public static readonly Field Technique = new("technique", "Technique", Quantity.Text)
    {
        Pattern = "(inspection|nde|ndt)?(technique|method)|nde|ndt",
        OtherHeaders = ["NDE method"],
        Help = "Such as visual, insulation stripped, radiography or WFMT.",
        InTemplate = true,
    };

    public static readonly Field Coverage = new("coverage_percent", "Coverage, %", Quantity.Number)
    {
        Pattern = "(coverage|extent)(percent|pct)?|percent(coverage|covered|inspected)",
        OtherHeaders = ["extent"],
        Help = "The share of the suspect places that it covered, from 0 to 100.",
        Bounds = new Bounds(0, 100),
        InTemplate = true,
    };

    public static readonly Field Grade = new("grade", "Grade", Quantity.Text)
    {
        Pattern = "(inspection)?(grade|effectiveness)(category)?",
        OtherHeaders = ["effectiveness"],
        Help = "From A, the best, to E. Without it, it follows from the technique and the coverage.",
        Choices = Choices.Spelt(
            "A: highly effective, highly",
            "B: usually effective, usually",
            "C: fairly effective, fairly",
            "D: poorly effective, poorly",
            "E: ineffective"
        ),
        InTemplate = true,
    };

    public static readonly Field Finding = new("finding", "Finding", Quantity.Text)
    {
        Pattern = "(inspection)?(findings?|results?|outcome)",
        OtherHeaders = ["result"],
        Help = "None, damage, or repaired for damage that has been repaired.",
        Choices = Choices.Spelt(
            "none: no damage, nothing, nothing found, nil, ok, clear, clean, pass, passed, no indications, no findings, NRI, NAD, satisfactory",
            "damage: damaged, damage found, defect, defects, crack, cracks, cracked, cracking, corrosion, corroded, pitting, leak, fail, failed",
            "repaired: damage repaired, found and repaired"
        ),
        InTemplate = true,
    };

    public static readonly Field Work = new("work", "Work done", Quantity.Text)
    {
        Pattern = "work(done)?|treatment",
        Help =
            "Recoated, reinsulated, heat-treated or replaced, or overhauled for a relief valve. Give each a row of its own.",
        Choices = Choices.Spelt(
            "recoated: recoating, recoat, repainted, painted",
            "reinsulated: new insulation, reinsulation, relagged",
            "heat-treated: heat treatment, PWHT, stress relieved",
            "replaced: replacement, renewed, retubed",
            "overhauled: overhaul, reconditioned, serviced"
        ),
        InTemplate = true,
    };

    public static readonly Field Inspector = new("inspector", "Inspector", Quantity.Text)
    {
        Pattern = "inspector(name)?|(inspected|done|performed)?by|who|technician",
        Help = "Who did it.",
        InTemplate = true,
    };

    public static readonly Field Remarks = new("remarks", "Remarks", Quantity.Text)
    {
        Pattern = "(remark|note|comment|observation)s?",
        OtherHeaders = ["notes"],
        Help = "What was seen, and where.",
        InTemplate = true,
    };

    public static readonly Field Id = new("inspection_id", "Inspection's id", Quantity.Text)
    {
        Help = "Your own id for it. Without one, it gets one from its content.",
    };

    public static IReadOnlyList<Field> All { get; } =
    [Equipment, Date, Threat, Technique, Coverage, Grade, Finding, Work, Inspector, Remarks, Id];
}
