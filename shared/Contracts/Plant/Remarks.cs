using System.Text.RegularExpressions;

namespace RbiPlatform.Contracts.Plant;

/// <summary>
/// Tells whether what an inspector wrote reports a leak, a hole or a crack. A word counts unless it is plainly denied
/// or about something else, so a doubtful remark is a finding.
/// </summary>
/// <remarks>Plans depend on this. To change it, keep the old form for the released model versions.</remarks>
internal static partial class Remarks
{
    private const string Hole =
        @"hole[ds]?|leak(s|y|ing|ed|ages?)?|weep(s|ing)?|seep(s|ing|age)?|(through|thru)[- ]?wall|perforat(ed|ions?)|pin[- ]?hole[ds]?|ruptured?|drip(s|ping)?|split (seam|weld|pipe|tube)|(seam|weld|pipe|tube) (is |has )?split|100 ?% (wall |metal )?loss|loss( of| is|:)? 100(?= ?%)";

    private const string Crack =
        "(micro)?crack(s|ed|ing)?|crack-?like|fractured?|fissures?|scc|sohic|hic|linear indications?";

    private const string Defect = $"({Hole}|{Crack})";

    /// <summary>What may stand between a denial and the defect, as in "no sign of any surface cracks".</summary>
    private const string Filler =
        "(any|visible|obvious|apparent|evident|signs?|evidence|traces?|indications?|of|new|other|active|surface|breaking|relevant|reportable|recordable|significant|internal|external|weld|fatigue|stress|corrosion)";

    private const string Listed =
        $@"({Filler}[ -]+)*({Defect}|pit(s|ting)?|corrosion|damage|defects?|dents?|bulg\w+|blister\w*|erosion|rust)";

    /// <summary>Keeps "not free of cracks" from counting as a denial.</summary>
    private const string Affirmed = @"(?<!(\bnot|n't|\bno longer) +)";

    private const string Covering =
        @"(paint|coating|insulation|cladding|lagging|jacket(ing)?|fireproofing|concrete|refractory|wrap(ping)?)";

    /// <summary>What leaks or drips from a covering has come through the wall beneath it.</summary>
    private const string OfCovering = $"(hole[ds]?|{Crack})";

    /// <summary>In "under insulation crack at weld", the covering only says where.</summary>
    private const string NotAPlace =
        @"(?<!\b(under(neath)?|beneath|below|behind|removed|stripped|lifted|opened|off|through) +(the +)?)";

    private const string AndNoMetal =
        @"(?! *(,|/|&|and|into|through) *((in|of) +)?(the +)?(pipe|wall|shell|steel|metal|weld|tube|vessel|line)\b)";

    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    /// <summary>One of <see cref="FindingKinds"/>, or null if the text reports nothing. A hole goes before a crack.</summary>
    public static string? FindingIn(string? text)
    {
        if (text is null || !Mention().IsMatch(text))
        {
            return null;
        }

        var reported = Denied().Replace(Harmless().Replace(text, "~"), "~");
        if (HoleWord().IsMatch(reported))
        {
            return FindingKinds.Hole;
        }

        return Mention().IsMatch(reported) ? FindingKinds.Crack : null;
    }

    [GeneratedRegex($@"\b{Defect}\b|^\W*(through|thru|burst|failed)\W*$", Options)]
    private static partial Regex Mention();

    [GeneratedRegex($@"\b({Hole})\b|^\W*(through|thru|burst|failed)\W*$", Options)]
    private static partial Regex HoleWord();

    // A comma joins a list only where "or" closes it: "no cracks, leak at the flange" reports a leak.
    [GeneratedRegex(
        $@"\b{Affirmed}(no|not|without|nil|never|neither|zero|free (of|from)|negative for) +{Listed}(?![- ](free|tight))(( *, *{Listed})*,? +n?or +{Listed}| */ *{Listed}| +and +(no +)?{Defect}(?! +(at|on|in|near|from)\b))*\b"
            + $@"|\b{Defect}( *(/|,|or|and) *{Defect})*\W+(none|nil|no|negative|not (found|seen|observed|detected|present|visible))( (found|seen|observed|detected|noted))? *($|[.,;)])",
        Options
    )]
    private static partial Regex Denied();

    [GeneratedRegex(
        @"\b(weep|tell.?tale|bolt|man|hand|drain|vent|inspection|access|mouse|rat)[- ]holes?\b"
            + $@"|\b{Affirmed}{Defect}[- ]?(test(ed|ing|s)?|check(ed|s)?|detect(ion|or)|survey|free|tight)\b(?!\W*(fail|positive|reject|([1-9]\d*|one|two|three|several)\W+(found|seen|indications?)))"
            + $@"|\b{NotAPlace}{Covering} (is |has )?{OfCovering}\b|\b{OfCovering} ((in|of) (the )?)?{Covering}\b{AndNoMetal}"
            + $@"|\b(check|test|inspect|examin|scan|look)\w* for {Defect}( *(/|,|or|and) *{Defect})*(?!\W*(found|yes|positive|fail|reject|and found)|\W+\w+ (found|seen))"
            + @"|\bcracked gas\b|\b(cat|catalytic|hydro|steam|thermal)[- ]cracking (unit|plant|furnace)\b",
        Options
    )]
    private static partial Regex Harmless();
}
