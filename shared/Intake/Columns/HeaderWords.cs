using System.Collections.Frozen;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Columns;

/// <summary>What single words say of a header that <see cref="Vocabulary"/> does not know as a whole.</summary>
internal static class HeaderWords
{
    private static readonly FrozenSet<string> Losses = Set(
        "depth depths deep loss lost ml pit pits pitting wastage diminution reduction thinning penetration wear"
    );

    private static readonly FrozenSet<string> Walls = Set(
        "wall thickness thick thk thck wt reading readings measured measurement meas actual remaining ut lowest thinnest"
    );

    /// <summary>These make a header something other than a reading, even beside a word for a wall or a loss.</summary>
    private static readonly FrozenSet<string> Qualifiers = Set(
        "rate rates cr ltcr stcr mpy life rl tmin tolerance accuracy sd std stdev deviation count nominal nom original orig design required "
            + "req reqd allowable allowance ca alarm alert limit retirement retire threshold expected forecast predicted "
            + "projected insulation coating paint lining cladding cover burial water dent calibration cal block "
            + "length width area temperature temp velocity confidence quality next interval"
    );

    private static readonly FrozenSet<string> OtherQuantities = Set(
        "x y z no nr number id # seq row index rank priority age year years yr yrs month months day days hours hrs time "
            + "dia diam diameter od size height elev elevation level altitude lat latitude lon long longitude easting "
            + "northing dist distance odometer chainage station offset angle deg degrees clock orientation m km ft feet "
            + "class category grade rating pressure psi psig bar barg mpa kpa ksi maop mawp mop smys erf rpr psafe burst stress "
            + "strength gain db mhz frequency speed amplitude signal snr battery voltage rssi humidity cost usd eur factor "
            + "ratio probability pof cof risk score coverage rev revision page sheet order ph flow weight kg"
    );

    private static readonly FrozenSet<string> Places = Set(
        "nozzle course strake plate ring spool weld elbow bend tee tube pass band section segment joint shell head "
            + "compartment bay tray leg member spot part fitting drum bundle coil"
    );

    private static readonly FrozenSet<string> Labels = Set("no nr number id name tag mark ref #");

    /// <summary>What differs between two looks at one place.</summary>
    private static readonly FrozenSet<string> Visit = Set(
        "time date timestamp probe gauge gage instrument transducer device serial operator user by crew company "
            + "contractor vendor report order job campaign survey run pass repeat shot attempt trial sample seq sequence "
            + "row record line file source batch couplant quality signal flag flags status state photo"
    );

    private static readonly FrozenSet<string> RemarkWords = Set(
        "note notes comment comments remark remarks observation observations finding findings result results condition visual"
    );

    private static readonly FrozenSet<string> OfRowStatus = Set(
        "reading record row measurement data entry cml tml is indicator ind flag code yn y n"
    );

    public static bool NamesLoss(string header) => Has(header, Losses) && !Has(header, Qualifiers);

    public static bool NamesPit(string header) =>
        NamesLoss(header) && Words.In(header).Any(word => word is "depth" or "pit" or "pits" or "pitting");

    public static bool NamesEarlier(string header) =>
        Words
            .In(header)
            .Any(word =>
                word
                    is "previous"
                        or "prev"
                        or "prior"
                        or "last"
                        or "old"
                        or "earlier"
                        or "first"
                        or "initial"
                        or "baseline"
            );

    /// <summary>Such as "Inspection performed", but not "Next inspection" or "Last inspection".</summary>
    public static bool NamesInspection(string header) =>
        Words
            .In(header)
            .Any(word =>
                word
                    is "performed"
                        or "taken"
                        or "inspected"
                        or "measured"
                        or "tested"
                        or "test"
                        or "field"
                        or "examined"
                        or "surveyed"
                        or "done"
            )
        && !NamesEarlier(header)
        && !Has(header, Qualifiers);

    public static bool NamesRemark(string header) => Has(header, RemarkWords);

    public static bool NamesThreat(string header) =>
        Words
            .In(header)
            .Any(word => word is "mechanism" or "mechanisms" or "threat" or "threats" or "dm" or "susceptibility");

    public static bool NamesWall(string header) => Has(header, Walls) && !Has(header, Qualifiers);

    /// <summary>True where the numbers under it are plainly neither a wall nor a loss.</summary>
    public static bool NamesOtherQuantity(string header) =>
        Has(header, Qualifiers) || (Has(header, OtherQuantities) && !Has(header, Walls) && !Has(header, Losses));

    /// <summary>Such as "Nozzle", "Course No." or "Weld ID", but not "Weld type".</summary>
    public static bool NamesPlace(string header) =>
        Has(header, Places) && Words.In(header).All(word => Places.Contains(word) || Labels.Contains(word));

    public static bool NamesVisit(string header) => Has(header, Visit);

    /// <summary>The one word that tells what a header such as "Reading void flag" says of its row. Null if there are more.</summary>
    public static string? StatusWord(string header) =>
        Words.In(header).Where(word => !OfRowStatus.Contains(word)).ToList() is [var only] ? only : null;

    /// <summary>The unit that one of its words names. A per cent sign goes first, as in "Depth in % of wall".</summary>
    public static Unit? UnitIn(string header)
    {
        var words = Words.In(header);
        return words.Any(word => word is "percent" or "pct" or "perc")
            ? Unit.Percent
            : words.Select(Unit.Parse).LastOrDefault(unit => unit is not null);
    }

    private static bool Has(string header, FrozenSet<string> words) => Words.In(header).Any(words.Contains);

    private static FrozenSet<string> Set(string words) => words.Split(' ').ToFrozenSet();
}
