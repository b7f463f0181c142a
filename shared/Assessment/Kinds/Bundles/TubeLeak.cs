using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Extremes;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using static RbiPlatform.Assessment.Kinds.Bundles.BundleColumns;

namespace RbiPlatform.Assessment.Kinds.Bundles;

internal sealed class TubeLeak() : KindThreat(Name, "Tube leak")
{
    public const string Name = "tube-leak";

    /// <summary>The least sample that is usually tested.</summary>
    private const double LeastCoveragePercent = 10;

    public override IReadOnlyList<string> OtherNames => ["tubes", "bundle", "tube inspection"];

    public override string Remedy => "Retube it, and record that as the work replaced.";

    public override IReadOnlyList<Field> Fields =>
        [Group, ExpectedLife, Tubes, PlugLimit, NextShutdown, RunYears, InspectionCost, RetubeCost];

    public override IReadOnlyList<Field> InspectionFields => [Plugged, Leaked, WallSample.Walls, WallSample.ChosenThin];

    protected override IReadOnlyList<string> UngradedTechniques =>
        ["eddy-current", "IRIS", "remote field", "RFT", Techniques.Ultrasonic];

    public static bool IsOverPlugged(EquipmentInspection inspection, EquipmentRow row) =>
        inspection.Number(Plugged) > MostPlugged(row);

    public override Problem? Check(EquipmentInspection inspection, EquipmentRow row) =>
        inspection.Number(Plugged) is { } plugged && !(plugged <= row.Number(Tubes))
            ? new Problem(
                $"{plugged:N0} tubes are plugged, and the list does not give it so many.",
                $"Check both, under {Tubes.Header} and {Plugged.Header}."
            )
            : WallSample.Check(inspection, Tubes, row.Number(Tubes), row.Number(EquipmentColumns.Nominal));

    public override (string Finding, string Cause)? Shown(EquipmentInspection inspection, EquipmentRow row) =>
        inspection switch
        {
            _ when inspection.Cell(Leaked)?.Text == "yes" => (InspectionFindings.Damage, "A tube leaked."),
            _ when IsOverPlugged(inspection, row) => (
                InspectionFindings.Damage,
                $"More than {MostPlugged(row):N0} tubes are plugged."
            ),
            _ when WallSample.Of(inspection)?.DefaultIfEmpty(double.MaxValue).Min()
                    <= (row.Number(EquipmentColumns.Minimum) ?? 0) => (
                InspectionFindings.Damage,
                "A tube is at or below its minimum."
            ),
            _ => null,
        };

    public override string? Objection(EquipmentInspection inspection, PieceFacts piece) =>
        inspection switch
        {
            _ when inspection.Cell(WallSample.Walls) is not null => null,
            { Technique: null, Grade: null } => "it has no technique, no grade and no sample",
            { CoveragePercent: < LeastCoveragePercent } =>
                $"it covered less than {LeastCoveragePercent}% of the tubes, and gives no sample",
            _ => null,
        };

    public override ThreatForecast Forecast(ThreatCase threat)
    {
        var piece = threat.Piece;
        var group = BundleGroup.Of(piece);
        var inspected = piece.Credits(this).LastOrDefault().Entry?.Inspection;
        var outlook = new BundleOutlook(threat, group.Belief, inspected);
        var opened = inspected?.Date ?? outlook.InService;
        var choices = new ShutdownChoices(piece, outlook, opened);
        var counts = piece
            .Log.Of(Id)
            .Select(entry => entry.Inspection)
            .Where(record => record.Number(Plugged) is not null)
            .ToList();

        // A total cannot fall, so a lower count is taken for further tubes.
        var total = counts
            .Select(record => record.Number(Plugged)!.Value)
            .Aggregate(0.0, (sum, count) => count < sum ? sum + count : count);
        var plugged = counts is [.., var last]
            ? $"By {last.Date.Iso()}, {total:N0} tubes were plugged, against a limit of {MostPlugged(piece.Row):N0}."
                + (total > last.Number(Plugged) ? " A count that was lower than the one before is added to it." : "")
            : null;
        List<EquipmentTask> tasks = [.. Limits(piece, outlook, choices, opened)];
        if (total > MostPlugged(piece.Row))
        {
            tasks.Insert(0, Retubing(counts[^1].Date, plugged!));
        }

        return new ThreatForecast
        {
            Factor = (day, _) => outlook.ChanceBetween(day, day.AddYears(1)),
            CharacteristicLifeYears = group.Belief.ScaleYears,
            Task = First(tasks, piece.Row, outlook.RunYears),
            Panels =
            [
                choices.Panel(plugged),
                group.Panel(piece.Row.Id),
                .. outlook.Sample is var (day, estimate)
                    ? [WallSample.Panel(estimate, day, "tube")]
                    : Array.Empty<Panel>(),
            ],
        };
    }

    /// <summary>Work that is chosen by cost is still a duty, if a limit falls in the run that follows it.</summary>
    private static EquipmentTask First(List<EquipmentTask> tasks, EquipmentRow row, double runYears)
    {
        var first = tasks.MinBy(task => task.Date)!;
        return first with
        {
            Cost = row.Number(first.Technique == Techniques.Replacement ? RetubeCost : InspectionCost),
            IsAdvice = tasks.TrueForAll(task => task.IsAdvice || task.Date >= Years.After(first.Date, runYears)),
        };
    }

    private static double? MostPlugged(EquipmentRow row) =>
        row.Number(Tubes) is { } tubes
            ? Math.Floor(tubes * (row.Number(PlugLimit) ?? UsualPlugLimitPercent) / 100)
            : null;

    private IEnumerable<EquipmentTask> Limits(
        PieceFacts piece,
        BundleOutlook outlook,
        ShutdownChoices choices,
        DateOnly opened
    )
    {
        if (choices.All.Find(choice => choice.Work != BundleWork.Leave) is { } first)
        {
            var reason = ShutdownChoices.Reason(first);
            var task = first.Work == BundleWork.Retube ? Retubing(first.Date, reason) : Inspection(first.Date, reason);
            yield return task with
            {
                IsAdvice = true,
            };
        }

        var minimum = piece.Row.Number(EquipmentColumns.Minimum);
        if (outlook.BoundReaches(minimum ?? 0) is { } reached)
        {
            var end = minimum is null ? "is through" : $"reaches the minimum of {minimum:0.0#} mm";
            yield return Inspection(
                reached,
                $"If pits go on as they have, the bound for the thinnest tube {end} on this date. More readings may move it."
            );
        }

        var longest = piece.Plant.Settings.Plant.Risk.Intervals.InternalYears;
        yield return opened == PieceFacts.LongAgo
            ? Inspection(piece.AsOf, "No inspection is recorded, and neither is its installation, so it is due now.")
            : Inspection(
                Years.After(opened, longest),
                $"A bundle is inspected at least every {longest:0.#} years, which run from {opened.Iso()}."
            );
    }

    private EquipmentTask Inspection(DateOnly day, string reason) =>
        new(Id, "Inspect the tubes", day, reason) { Technique = UngradedTechniques[0] };

    private EquipmentTask Retubing(DateOnly day, string reason) =>
        new(Id, "Retube", day, reason) { Technique = Techniques.Replacement, Remedy = Remedy };
}
