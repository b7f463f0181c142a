using RbiPlatform.Assessment.Extremes;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using static RbiPlatform.Assessment.Kinds.Tanks.TankColumns;

namespace RbiPlatform.Assessment.Kinds.Tanks;

/// <summary>The next internal inspection of a bottom, as one inspection or the lack of any gives it.</summary>
internal sealed record BottomCase(BottomLife Life, double Limit, DateOnly Due, string Reason)
{
    /// <summary>The thinnest plate that API 650 allows.</summary>
    private const double ThinnestPlateMm = 6;

    private const int FirstYears = 10;

    public bool IsMeasured { get; private init; }

    private List<string> Notes { get; init; } = [];

    private ExtremeEstimate? Sample { get; init; }

    public static double LimitMm(bool hasBarrier) => hasBarrier ? 1.27 : 2.54;

    /// <summary>Its leaks are those of a bottom that reaches its limit just as the first interval ends.</summary>
    public static BottomCase NeverOpened(ThreatCase threat)
    {
        var hasBarrier = threat.IsYes(ReleaseBarrier, worst: false);
        var (from, limit) = (InService(threat), LimitMm(hasBarrier));
        var lining = threat.Row.Date(LiningUntil) < from.AddYears(FirstYears) ? "none" : threat.Text(Lining, "none");
        (bool Applies, int Years, string What)[] all =
        [
            (lining == Fibreglass, 5, "a fibreglass lining"),
            (lining == ThinFilm, 2, "a thin-film lining"),
            (threat.IsYes(CathodicProtection, worst: false), 5, "cathodic protection"),
            (hasBarrier, 10, "a release barrier"),
        ];
        var credits = all.Where(one => one.Applies).ToList();
        var years = Math.Min(LongestYears(hasBarrier), FirstYears + credits.Sum(credit => credit.Years));
        var start = threat.Row.Number(BottomNominal) ?? ThinnestPlateMm;
        var added = string.Concat(credits.Select(credit => $", plus {credit.Years} for {credit.What}"));
        return new BottomCase(
            new BottomLife(from, start, (start - limit) / years, 0),
            limit,
            from.AddYears(years),
            $"No inspection of the bottom counts yet, so it has its first interval from {from.Iso()}: {FirstYears} years{added}."
        );
    }

    public static BottomCase After(EquipmentInspection inspection, ThreatCase threat)
    {
        var hasBarrier = threat.IsYes(ReleaseBarrier, worst: false);
        var sample = WallSample.Estimate(inspection, inspection.Number(Patches));
        var unread = sample?.ThinnestMm.P05 ?? double.PositiveInfinity;
        var (soil, product) = (inspection.Number(SoilRemaining)!.Value, inspection.Number(ProductRemaining)!.Value);

        // Repairs reach only the spots that were found.
        var start = Math.Min(unread, Math.Max(Math.Min(soil, product), inspection.Number(RepairedTo) ?? 0));
        var isProtected = threat.IsYes(CathodicProtection, worst: false);
        var isLined = threat.Text(Lining, "none") != "none";
        var linedUntil = isLined ? threat.Row.Date(LiningUntil) : null;
        var life = new BottomLife(
            inspection.Date,
            start,
            isProtected ? 0 : RateOf(SoilRate, SoilRemaining, Math.Min(soil, unread), inspection, threat),
            RateOf(ProductRate, ProductRemaining, product, inspection, threat),
            Math.Max(0, Years.Between(inspection.Date, linedUntil ?? inspection.Date))
        );
        var (limit, longest) = (LimitMm(hasBarrier), LongestYears(hasBarrier));
        var isCapped = life.YearsTo(limit) > longest;
        (bool Applies, string Text)[] notes =
        [
            (start == unread, "It starts from the bound for the patches that nobody read."),
            (isProtected, "Cathodic protection is taken to stop the soil side's rate."),
            (
                linedUntil > inspection.Date,
                $"The lining is taken to stop the product side's rate until {linedUntil?.Iso()}."
            ),
            (
                isLined && linedUntil is null,
                $"The lining earns no credit until {LiningUntil.Header} says how long it lasts."
            ),
        ];
        var opening =
            $"On {inspection.Date.Iso()} the bottom had {start:0.00} mm. It loses {life.SoilRate:0.###} mm a year from the soil side, and {life.ProductRate:0.###} mm a year from the product side.";
        return new BottomCase(
            life,
            limit,
            isCapped ? inspection.Date.AddYears(longest) : Years.After(inspection.Date, life.YearsTo(limit)),
            $"{opening} {(isCapped ? $"The longest interval is {longest} years." : $"It reaches its limit of {limit} mm on this date.")}"
        )
        {
            IsMeasured = true,
            Sample = sample,
            Notes = [.. notes.Where(note => note.Applies).Select(note => note.Text)],
        };
    }

    public IEnumerable<Panel> Panels()
    {
        const int Steps = 20;
        DateOnly[] days =
        [
            .. Enumerable
                .Range(0, Steps + 1)
                .Select(step => Life.From.AddDays((Due.DayNumber - Life.From.DayNumber) * step / Steps)),
        ];
        double[] years = [.. days.Select(day => day.Year + (day.DayOfYear - 1) / Years.Days)];
        yield return new Panel(
            "tank-bottom",
            "Bottom",
            [$"The next internal inspection is due on {Due.Iso()}. {Reason}", .. Notes]
        )
        {
            Plot =
                IsMeasured && Due > Life.From
                    ? new PanelPlot(
                        "The thinnest spot of the bottom until its next inspection, against its limit",
                        new PlotAxis("Year"),
                        new PlotAxis("Thinnest spot", IsWall: true),
                        [
                            new PlotSeries(PlotStyles.Line, "Bottom", years, [.. days.Select(Life.WallOn)]),
                            new PlotSeries(PlotStyles.Limit, "Limit", [years[0], years[^1]], [Limit, Limit]),
                        ]
                    )
                    : null,
        };
        if (Sample is not null)
        {
            yield return WallSample.Panel(Sample, Life.From, "patch");
        }
    }

    private static int LongestYears(bool hasBarrier) => hasBarrier ? 30 : 20;

    private static DateOnly InService(ThreatCase threat) =>
        TankBottom.Laid(threat.Piece) is { } laid && !(threat.Piece.Log.InService > laid) ? laid : threat.InService();

    /// <summary>
    /// The greatest of the stated rate, and those of the spot as found: since it was new, and since the inspection before.
    /// Where the list has lost the bottom when new, a thick plate is taken.
    /// </summary>
    private static double RateOf(
        Field rate,
        Field side,
        double foundMm,
        EquipmentInspection inspection,
        ThreatCase threat
    )
    {
        const double ThickPlateMm = 12;
        var stated = inspection.Number(rate);
        double? sinceNew =
            stated is not null && !threat.Row.Has(BottomNominal)
                ? null
                : (threat.Number(BottomNominal, ThickPlateMm) - foundMm)
                    / Math.Max(1, Years.Between(InService(threat), inspection.Date));
        var sinceLast = TankBottom
            .Measured(threat.Piece)
            .LastOrDefault(earlier => Years.Between(earlier.Date, inspection.Date) >= 1)
            is { } last
            ? (Math.Max(last.Number(side)!.Value, last.Number(RepairedTo) ?? 0) - foundMm)
                / Years.Between(last.Date, inspection.Date)
            : 0;
        return new[] { 0, stated, sinceNew, sinceLast }.Max()!.Value;
    }
}
