using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Results;
using static RbiPlatform.Assessment.Kinds.ReliefValves.ValveColumns;

namespace RbiPlatform.Assessment.Kinds.ReliefValves;

/// <summary>A relief valve that stays shut when it is needed. Each such demand counts as a leak of what it protects.</summary>
internal sealed class FailsToOpen() : KindThreat(Name, "Fails to open")
{
    public const string Name = "fails-to-open";

    /// <summary>Of the set pressure.</summary>
    public const double HighestPop = 1.1;

    private const double ClosedSystem = 0.75;
    private const double WorstDemands = 1;

    /// <summary>Risk asks for no shorter interval, and a valve is never taken to be younger.</summary>
    private const double ShortestYears = 1;

    private static readonly MethodTable<Lookup<double>> Lives = new(
        "relief-valve-lives",
        "The characteristic life of a relief valve, in years",
        cells => new Lookup<double>(cells, ["type", "severity"], row => row.Number("years", 0.1))
    );

    public override IReadOnlyList<string> OtherNames => ["pop test", "valve test", "as-received test"];

    public override string Work => ValveRecord.Overhauled;

    public override string Remedy => "Overhaul it at each test, lessen the demands on it, or fit a second valve.";

    public override string RemedyForDamage => "Overhaul or replace it.";

    public override IReadOnlyList<MethodTable> Tables => [Lives];

    public override IReadOnlyList<Field> Fields =>
        [ValveType, ServiceSeverity, ClosedDischarge, CleanService, Protects, Demands, SetPressure];

    public override IReadOnlyList<Field> InspectionFields => [SetPressure, PopPressure];

    protected override IReadOnlyList<string> UngradedTechniques =>
        [ValveRecord.BenchTest, ValveRecord.InPlaceTest, Techniques.Visual];

    /// <summary>Of the test's set pressure, or of the list's if the test gives none or a far higher one. Null without both pressures.</summary>
    public static double? PopShare(EquipmentInspection inspection, EquipmentRow row) =>
        inspection.Number(PopPressure)
        / (
            inspection.Number(SetPressure) is { } tested && !(tested > HighestPop * row.Number(SetPressure))
                ? tested
                : row.Number(SetPressure)
        );

    public override Problem? Check(EquipmentInspection inspection, EquipmentRow row) =>
        inspection switch
        {
            _ when inspection.Number(PopPressure) is not null && PopShare(inspection, row) is null => new Problem(
                "A pop pressure needs the set pressure.",
                $"Give {SetPressure.Header}, here or in the list."
            ),
            _ when PopShare(inspection, row) < 0.5 && !inspection.FoundDamage => new Problem(
                "It popped at less than half its set pressure.",
                "Check both units. If they are right, give the finding damage."
            ),
            { Work: ValveRecord.Overhauled, Threats.Count: > 1 } => new Problem(
                $"An overhaul mends only {Name}.",
                "Give the other threats a record of their own."
            ),
            _ => null,
        };

    public override (string Finding, string Cause)? Shown(EquipmentInspection inspection, EquipmentRow row) =>
        PopShare(inspection, row) is { } share
            ? (
                share > HighestPop + 1e-9 ? InspectionFindings.Damage : InspectionFindings.None,
                $"It popped at {100 * share:0.#}% of its set pressure, and the limit is {100 * HighestPop:0}%."
            )
            : null;

    public override string? Objection(EquipmentInspection inspection, PieceFacts piece) =>
        inspection.Work == Work || ValveRecord.GradeOf(inspection) is not null
            ? null
            : "it has no grade from A to C, no technique and no pop pressure";

    public override ThreatForecast Forecast(ThreatCase threat)
    {
        var piece = threat.Piece;
        var prior = threat
            .Table(Lives)
            .Find(("type", threat.Text(ValveType, "pilot")), ("severity", threat.Text(ServiceSeverity, "severe")));
        threat.InService();
        var record = new ValveRecord(
            new ValveLife(prior * (threat.IsKnownToBe(ClosedDischarge) ? ClosedSystem : 1)),
            threat.Row.Date(EquipmentColumns.Installed) ?? PieceFacts.LongAgo,
            piece.Log.Ever
        );
        var demands = threat.Number(Demands, WorstDemands);
        double ChanceOn(DateOnly day, DateOnly renewed) =>
            record.Life.ChanceAt(Math.Max(ShortestYears, Years.Between(renewed, day)));

        // A valve that has failed its test and is not mended will fail again.
        var isStuck = threat.IsUnrepaired;
        var panels = new ValvePanels(piece, record, isStuck ? 1 : ChanceOn(piece.AsOf, record.Renewed));
        threat.Notes.AddRange(panels.Notes());
        var (due, reason, remedy) = Limits(threat, record, demands).MinBy(limit => limit.Due);
        return new ThreatForecast
        {
            Factor = (day, planned) =>
                demands * (isStuck && planned is null ? 1 : ChanceOn(day, planned?.Date ?? record.Renewed)),
            CharacteristicLifeYears = record.Life.CharacteristicYears,
            Task = new EquipmentTask(Id, "Test and overhaul", due, reason)
            {
                Technique = ValveRecord.BenchTest,
                Remedy = remedy,
            },
            Least = ReliefValve.Unknown(piece.Row, piece.Plant) is { } unknown ? (RiskLevel.Medium, unknown) : null,
            Panels = [.. panels.All()],
        };
    }

    private IEnumerable<(DateOnly Due, string Reason, string? Remedy)> Limits(
        ThreatCase threat,
        ValveRecord record,
        double demands
    )
    {
        var piece = threat.Piece;
        var isClean = piece.Row.IsYes(CleanService) == true && piece.Row.Text(ServiceSeverity) is "mild" or "moderate";
        var longest = isClean ? 10 : 5;
        var since =
            record.LastTested == PieceFacts.LongAgo
                ? "No test is recorded, and neither is its installation."
                : $"Its interval runs from {record.LastTested.Iso()}.";
        var doubt = piece.Row.Has(Demands) ? "" : $" Its risk may call for a shorter one, so give {Demands.Header}.";
        yield return (
            record.LastTested == PieceFacts.LongAgo ? piece.AsOf : record.LastTested.AddYears(longest),
            $"A relief valve{(isClean ? " in clean service" : "")} is tested at least every {longest} years. {since}{doubt}",
            null
        );
        if (record.Failure is { } failure)
        {
            var years = Math.Max(ShortestYears, Math.Min(longest, failure.Years) / 2);
            yield return (
                Years.After(record.Renewed > failure.Inspection.Date ? record.Renewed : failure.Inspection.Date, years),
                $"It failed its test on {failure.Inspection.Date.Iso()}, so its interval is cut to {years:0.#} years until it passes one.",
                null
            );
        }

        if (piece.Row.Has(Demands) && record.LastTested != PieceFacts.LongAgo)
        {
            var target = LeakTarget.Of(
                piece.Plant.Settings.Plant.Risk.Targets,
                piece.Plant.ConsequenceOf(piece.Row).Figures
            );
            var factor = piece.Plant.Settings.Plant.Risk.ManagementFactor;
            var passes = Years.After(record.Renewed, record.Life.YearsTo(target.LeaksPerYear / (factor * demands)));
            var soonest = Years.After(record.LastTested, ShortestYears);
            yield return passes >= soonest
                ? (
                    passes,
                    $"With {demands:0.###} demands a year, it passes its target of {target.Name} on this date.",
                    null
                )
                : (
                    soonest,
                    $"With {demands:0.###} demands a year, it passes its target of {target.Name} within a year of its last test. Only an overhaul restarts its age.",
                    Remedy
                );
        }
    }
}
