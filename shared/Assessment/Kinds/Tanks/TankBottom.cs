using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Extremes;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using static RbiPlatform.Assessment.Kinds.Tanks.TankColumns;

namespace RbiPlatform.Assessment.Kinds.Tanks;

/// <summary>Corrosion of a tank's bottom, which sets the date of its internal inspection.</summary>
internal sealed class TankBottom() : KindThreat(Name, "Tank bottom")
{
    private const string Name = "tank-bottom";

    /// <summary>Of the bottom when new. A thicker wall is a slip.</summary>
    private const double ThickestShare = 1.25;

    private const double LeastCoveragePercent = 50;

    public override IReadOnlyList<string> OtherNames => ["bottom", "floor", "tank floor", "tank internal"];

    public override string Remedy => "Patch the thin spots, line the bottom, protect it cathodically, or replace it.";

    public override IReadOnlyList<Field> Fields =>
        [ReleaseBarrier, Lining, LiningUntil, CathodicProtection, BottomNominal, BottomInstalled];

    public override IReadOnlyList<Field> InspectionFields =>
        [
            SoilRemaining,
            ProductRemaining,
            SoilRate,
            ProductRate,
            RepairedTo,
            WallSample.Walls,
            Patches,
            WallSample.ChosenThin,
        ];

    protected override IReadOnlyList<string> UngradedTechniques =>
        ["floor-scan", Techniques.Ultrasonic, "thickness-readings", "eddy-current", Techniques.Visual];

    /// <summary>Null unless the list gives the bottom a day of its own, which has come.</summary>
    public static DateOnly? Laid(PieceFacts piece) =>
        piece.Row.Date(BottomInstalled) is { } day && day <= piece.AsOf ? day : null;

    /// <summary>The inspections that measured the present bottom, oldest first.</summary>
    public static IEnumerable<EquipmentInspection> Measured(PieceFacts piece) =>
        piece
            .Log.Of(Name)
            .Select(entry => entry.Inspection)
            .Where(one => one.Number(SoilRemaining) is not null && !(one.Date < Laid(piece)));

    public override Problem? Check(EquipmentInspection inspection, EquipmentRow row)
    {
        var (soil, product) = (inspection.Number(SoilRemaining), inspection.Number(ProductRemaining));
        var canDerive = row.Has(BottomNominal) && (row.Has(BottomInstalled) || row.Has(EquipmentColumns.Installed));
        return inspection switch
        {
            _ when !InspectionFields.Any(field => inspection.Cell(field) is not null) => null,
            _ when soil is null || product is null => new Problem(
                "The bottom needs its thinnest wall from both sides.",
                $"Give {SoilRemaining.Header} and {ProductRemaining.Header}. A side with no loss has the wall when new."
            ),
            _ when (inspection.Number(SoilRate) is null || inspection.Number(ProductRate) is null) && !canDerive =>
                new Problem(
                    "A rate of the bottom is missing.",
                    $"Give {SoilRate.Header} and {ProductRate.Header}, or the list's {BottomNominal.Header} and its installation."
                ),
            _ when inspection.Number(RepairedTo) is not null && inspection.Finding != InspectionFindings.Repaired =>
                new Problem("It gives a wall after repairs.", "Give the finding repaired, or leave that out."),
            { Finding: InspectionFindings.Repaired }
                when inspection.Number(RepairedTo) is null && Shown(inspection, row) is { Cause: var cause } =>
                new Problem(cause, $"Give {RepairedTo.Header}, or the finding damage."),
            _ when new[] { soil, product, inspection.Number(RepairedTo) }.Max()
                    > ThickestShare * row.Number(BottomNominal) => new Problem(
                $"The bottom is far thicker than its {row.Number(BottomNominal):0.0#} mm when new.",
                "Check the values and their unit."
            ),
            _ => WallSample.Check(inspection, Patches, inspection.Number(Patches), row.Number(BottomNominal)),
        };
    }

    public override (string Finding, string Cause)? Shown(EquipmentInspection inspection, EquipmentRow row)
    {
        var limit = BottomCase.LimitMm(row.IsYes(ReleaseBarrier) == true);
        return inspection.Number(SoilRemaining) <= limit || inspection.Number(ProductRemaining) <= limit
            ? (InspectionFindings.Damage, $"The bottom is at or below its limit of {limit} mm.")
            : null;
    }

    public override string? Objection(EquipmentInspection inspection, PieceFacts piece) =>
        inspection switch
        {
            _ when inspection.Date < Laid(piece) => "it dates from before the bottom was installed",
            _ when inspection.Number(SoilRemaining) is null => "it gives no thickness of the bottom",
            { CoveragePercent: < LeastCoveragePercent } when inspection.Cell(WallSample.Walls) is null =>
                $"it covered less than {LeastCoveragePercent}% of the floor, and gives no sample",
            _ => null,
        };

    public override ThreatForecast Forecast(ThreatCase threat)
    {
        var piece = threat.Piece;
        var last = piece.Credits(this).LastOrDefault().Entry;

        // The worst counts of the records of its last outage, and of any later ones that earn no credit.
        var since =
            last?.Inspection.Finding == InspectionFindings.Repaired ? last.Date : last?.Date.AddDays(-DaysOfOutage);
        var bottom = Measured(piece)
            .Where(inspection => !(inspection.Date < since))
            .Select(inspection => BottomCase.After(inspection, threat))
            .Concat(last is null ? [BottomCase.NeverOpened(threat)] : [])
            .MinBy(one => one.Due)!;
        return new ThreatForecast
        {
            Factor = (day, _) => bottom.Life.LeaksOn(day),
            RateMmPerYear = bottom.Life.SoilRate + bottom.Life.ProductRate,
            LifeEnds = bottom.IsMeasured ? Years.After(bottom.Life.From, bottom.Life.YearsTo(0)) : null,
            Task = new EquipmentTask(Id, "Internal inspection of the bottom", bottom.Due, bottom.Reason)
            {
                Technique = UngradedTechniques[0],
            },
            Panels = [.. bottom.Panels()],
        };
    }
}
