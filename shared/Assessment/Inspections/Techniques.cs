using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Inspections;

/// <summary>The usual ways of inspecting, under the names that reports give them.</summary>
internal static class Techniques
{
    public const string Visual = "visual";
    public const string Radiography = "radiography";
    public const string Ultrasonic = "ultrasonic";
    public const string OnStream = "on-stream";

    /// <summary>This and the next are work, and stand where a task's technique would.</summary>
    public const string Repair = "repair";
    public const string Replacement = "replacement";

    public static Choices Usual { get; } =
        Choices.Spelt(
            "visual: VT, VI, CVI, GVI, close visual, visual inspection, external visual, internal visual, borescope",
            "insulation-stripped: stripped, strip, stripping, insulation removed, insulation removal, strip insulation, delagging, delagged",
            "radiography: RT, PRT, RTR, profile radiography, real-time radiography, digital radiography, x-ray",
            "wet-magnetic-particle: WFMT, WFMPI, WFMPT, MT, MPI, magnetic particle, wet fluorescent magnetic particle",
            "acfm",
            "shear-wave: SWUT, UTSW, shear-wave UT, shear-wave scan, PAUT, phased array, TOFD, angle beam",
            "penetrant: PT, LPI, DPI, DPT, dye penetrant, liquid penetrant",
            "eddy-current: ET, ECT, ECA, eddy current array",
            "ultrasonic: ultrasonics, UT, ultrasonic testing, ultrasonics from outside",
            "thickness-readings: UTT, UT thickness, ultrasonic thickness, thickness",
            "floor-scan: MFL, magnetic flux leakage, MFL scan, floor scanning",
            "bench-test: bench, shop test, pre-pop, pre-pop test, as-received test, pop test",
            "in-place-test: in situ, in-situ test, online test, Trevitest",
            "on-stream: OSI, non-intrusive, NII"
        );

    /// <summary>One that is not known stays as it was written.</summary>
    public static string Named(string text) => (string?)Usual.Parse(text) ?? text.Trim();

    public static bool AreSame(string one, string other) => Words.Key(one) == Words.Key(other);

    /// <summary>For a sentence.</summary>
    public static string InWords(string technique) =>
        technique switch
        {
            "acfm" => "ACFM",
            OnStream => technique,
            _ => Usual.Contains(technique) ? technique.Replace('-', ' ') : technique,
        };
}
