using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Tests.Equipment;
using RbiPlatform.Assessment.Tests.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>Simulated equipment for a case's walls, with its inspections, judgements, process data and changes.</summary>
internal sealed class EquipmentCases(Dice dice, DateOnly asOf)
{
    private const string Why = "Because.";
    private const string Tag = "TI-1";

    private static readonly string[] Consequence =
    [
        "process_unit=Crude",
        "fluid=diesel|LPG|hydrogen|steam|crude",
        "phase=liquid|gas",
        "operating_pressure_mpa=0.3|1.5",
        "inventory_kg=200|30000",
        "inventory_group=G",
        "detection=A|C",
        "isolation=B|C",
        "toxic=H2S",
        "toxic_fraction=0|0.02",
        "allowable_stress_mpa=138",
        "opening_cost=4000",
    ];

    private static readonly (string Id, string Cells)[] Kinds =
    [
        (
            "T-1",
            "kind=tank; installed=1996-05-01; failure_cost=2500000; diameter_mm=24000; bottom_nominal_mm=8; release_barrier=no|yes; cathodic_protection=no|yes"
        ),
        (
            "PSV-1",
            "kind=relief-valve; installed=2012-05-01; protects=V-0; valve_type=conventional|bellows; service_severity=mild|severe; demands_per_year=0.02; set_pressure_mpa=1.5"
        ),
        (
            "B-1",
            "kind=bundle; installed=2004-05-01|2018-05-01; failure_cost=120000; tubes=640; nominal_mm=2.77; expected_life_years=8|18; bundle_inspection_cost=9000; retube_cost=85000"
        ),
    ];

    private EquipmentList list = EquipmentList.Empty;
    private readonly List<EquipmentFact> facts = [];

    private Guid NextRecord => new(facts.Count + 1, 0, 0, new byte[8]);

    public IEnumerable<CaseFact> Draw()
    {
        Describe("V-0", [.. Piece.Columns, .. Consequence]);
        Describe("V-1", [.. Piece.Columns, .. Consequence]);
        foreach (var (id, cells) in Kinds.Where(_ => dice.Chance(0.4)))
        {
            Describe(id, [.. cells.Split("; "), "process_unit=Crude"]);
        }

        foreach (var row in list.Rows.SelectMany(row => Enumerable.Repeat(row, dice.Whole(0, 4))))
        {
            Try(() => new InspectionsRecorded(NextRecord, [Inspection(row)], Why, Dice.Stamp));
            Try(() => dice.Chance(0.3) ? new ThreatsJudged(NextRecord, [Judgement(row)], Why, Dice.Stamp) : null);
        }

        if (dice.Chance(0.4))
        {
            AddProcess();
        }

        if (dice.Chance(0.3))
        {
            AddChange();
        }

        Try(Afterthought);
        return facts.Select(fact => CaseFact.Of("equipment", fact));
    }

    /// <summary>What the product would refuse is not recorded.</summary>
    private void Try(Func<EquipmentFact?> make)
    {
        try
        {
            if (make() is { } fact)
            {
                facts.Add(fact);
                list = list.With([new EquipmentEntry(fact, facts.Count)]);
            }
        }
        catch (RefusedException)
        {
            // The case goes on without it.
        }
    }

    private void Describe(string id, string[] columns)
    {
        var filled = dice.Pick(1, 1, 0.95, 0.6);
        var cells = columns
            .Select(column => column.Split('='))
            .Where(column => column[0] == "kind" || dice.Chance(filled));
        var row = Listed.Row(id, [.. cells.Select(column => $"{column[0]}={dice.Pick(column[1].Split('|'))}")]);
        Try(() => new EquipmentDescribed(NextRecord, [row], Why, Dice.Stamp));
    }

    private string SubjectOf(EquipmentRow row)
    {
        var piece = ModelVersion.Newest.AssessEquipment(
            row.Id,
            new PlantEquipment(list, PlantSettings.Default),
            [],
            asOf
        )[0];
        return dice.Pick([.. piece.Threats.Select(threat => threat.Id).Union(piece.Tasks.Select(task => task.Id))]);
    }

    private EquipmentInspection Inspection(EquipmentRow row)
    {
        var subject = SubjectOf(row);
        var given = new EquipmentInspection(
            row.Id,
            asOf.AddDays(-dice.Whole(10, 3_500)),
            [subject],
            dice.Pick("none", "none", "none", "damage", "repaired")
        )
        {
            Grade = dice.Pick("A", "B", "C", "D"),
            Values = subject switch
            {
                "cui" when dice.Chance(0.5) => Piece.Values(
                    ("thinnest_mm", dice.Between(7, 9.9)),
                    ("places_inspected", 6),
                    ("places_corroded", dice.Whole(0, 2))
                ),
                "tank-bottom" => Piece.Values(
                    ("soil_side_remaining_mm", dice.Between(3, 7)),
                    ("product_side_remaining_mm", dice.Between(5, 8))
                ),
                "fails-to-open" => Piece.Values(("pop_pressure_mpa", dice.Pick(1.5, 1.5, 1.9))),
                "tube-leak" => new()
                {
                    ["tubes_plugged"] = new(dice.Whole(0, 80)),
                    ["sample"] = new("2.5; 2.4; 2.6; 2.1; 2.3; 2.55; 2.2; 2.45"),
                },
                _ => null,
            },
            Work = dice.Maybe(
                0.2,
                subject == "fails-to-open" ? "overhauled" : dice.Pick("reinsulated", "heat-treated")
            ),
        };
        return InspectionRules.Standardised(
            dice.Chance(0.05) ? new(row.Id, given.Date, [], "none") { Work = "replaced" } : given,
            list,
            asOf
        );
    }

    private ThreatJudgement Judgement(EquipmentRow row)
    {
        var verdict = dice.Pick(Verdicts.Credible, Verdicts.RuledOut, Verdicts.Accepted, Verdicts.Deferred);
        var given = dice.Chance(0.2)
            ? new ThreatJudgement(row.Id, "erosion", Verdicts.Credible, Why)
            {
                Susceptibility = "medium",
                Technique = "ultrasonic",
                IntervalYears = 3,
            }
            : new ThreatJudgement(row.Id, SubjectOf(row), verdict, Why)
            {
                Until = verdict is Verdicts.Accepted or Verdicts.Deferred ? asOf.AddDays(400) : null,
            };
        return JudgementRules.Standardised(given, new PlantEquipment(list, PlantSettings.Default), asOf);
    }

    private void AddProcess()
    {
        var window = new OperatingWindow(Tag, null, 150)
        {
            Id = $"{Tag} standard",
            Circuits = ["C1"],
            Equipment = ["V-0"],
            Unit = "°C",
            Measures = "temperature",
        };
        var (first, length) = (asOf.AddDays(-dice.Whole(100, 900)), dice.Whole(5, 60));
        var days = Enumerable
            .Range(0, length + 10)
            .Select(day => new DaySummary(
                first.AddDays(day),
                24,
                [0, DaySummary.MinutesInDay],
                day >= 5 && day < length + 5 ? [180, 190 + day] : [120, 130 + day / 10.0]
            ));
        Try(() => new WindowsSet(NextRecord, [window], Why, Dice.Stamp));
        Try(() => new ProcessSummarised(NextRecord, Tag, "°C", [.. days], Why, Dice.Stamp));
        Try(() =>
            dice.Pick<EquipmentFact?>(
                null,
                null,
                new PeriodMarked(
                    NextRecord,
                    new MarkedPeriod(Tag, PeriodKinds.Faulty, first, first.AddDays(8), Why),
                    Dice.Stamp
                ),
                new ExcursionsClosed(
                    NextRecord,
                    [new JudgedExcursion(window.Id, first, asOf, 100, 300)],
                    Why,
                    Dice.Stamp
                ),
                new WindowRemoved(NextRecord, window.Id, Why, Dice.Stamp)
            )
        );
    }

    private void AddChange()
    {
        var change = new OperatingChange("MOC-1", asOf.AddDays(dice.Whole(-900, 900)), Why)
        {
            Equipment = ["V-0"],
            Values = Piece.Values(("operating_temperature_c", dice.Pick(60, 200)), ("pressure_mpa", 2.5)),
            RateFactor = dice.Maybe(0.5, 1.5),
        };
        Try(() => new OperatingChangeDrafted(NextRecord, change, Dice.Stamp));
        Try(() => new OperatingChangeDecided(NextRecord, change.Reference, ChangeStates.Approved, Why, Dice.Stamp));
        Try(() => new OperatingChangeDecided(NextRecord, change.Reference, ChangeStates.Applied, Why, Dice.Stamp));
    }

    /// <summary>Something is corrected, excluded, emptied or taken back.</summary>
    private EquipmentFact? Afterthought()
    {
        var inspection = facts.OfType<InspectionsRecorded>().LastOrDefault()?.Inspections[0];
        return dice.Whole(1, 8) switch
        {
            1 when inspection is not null => new InspectionCorrected(
                NextRecord,
                inspection with
                {
                    Grade = "D",
                },
                Why,
                Dice.Stamp
            ),
            2 when inspection is not null => new InspectionExcluded(
                NextRecord,
                inspection.Equipment,
                inspection.Id!,
                Why,
                Dice.Stamp
            ),
            3 => new EquipmentRecordWithdrawn(
                facts.Last(fact => fact is not (OperatingChangeDrafted or OperatingChangeDecided)).Record,
                null,
                Why,
                Dice.Stamp
            ),
            4 => new EquipmentUnlisted(NextRecord, "V-1", Why, Dice.Stamp),
            5 => new EquipmentDescribed(
                NextRecord,
                [new EquipmentRow("V-0", new Dictionary<string, CellValue?> { ["caustic_percent"] = null })],
                Why,
                Dice.Stamp
            ),
            _ => null,
        };
    }
}
