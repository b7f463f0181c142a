using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Intake.Values;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.Reporting.Shutdowns;

/// <summary>A shutdown's scope as a planner's workbook. Its first sheet comes back with the results, through any import.</summary>
internal static class ScopeExports
{
    public static void WriteWorkbook(
        Stream output,
        ShutdownStanding standing,
        Unit unit,
        params IEnumerable<SheetFile> others
    )
    {
        var scope = standing.Scope;
        SheetFile[] further = [ByTrade(scope), List("Left out", scope.LeftOut, unit), .. others];
        SheetFile.WriteWorkbook(output, [Scope(standing, unit), .. further.Where(sheet => sheet.Rows.Count > 0)]);
    }

    /// <summary>By equipment and trade, with a row for each kind of access.</summary>
    public static SheetFile Scope(ShutdownStanding standing, Unit unit)
    {
        var scope = standing.Scope;
        var outcomes = standing.Outcomes.ToDictionary(one => one.Work, one => one.Outcome);
        var access = scope.Access.Select(one => new ScopeItem(
            new WorkId("access", ""),
            one.Place,
            ActionRules.Title(one.Need),
            one.Trade,
            "",
            ""
        )
        {
            Cost = one.Cost,
        });
        var tasks = scope.Items.Select(item => item.Id.Task).ToHashSet();
        string[] toFill =
        [
            "date",
            $"thickness_{unit.Name}",
            "finding",
            "coverage_percent",
            "grade",
            "work",
            "inspector",
            "remarks",
            .. ModelVersion
                .Newest.Subjects.Where(subject => tasks.Contains(subject.Id))
                .SelectMany(subject => subject.InspectionFields)
                .Select(field => HeaderOf(field, unit))
                .Distinct(),
        ];
        double? Wall(double? mm) =>
            mm is { } length ? Math.Round(length / (unit == Unit.Inch ? Unit.MmPerInch : 1), 4) : null;
        return EquipmentExports.Sheet(
            "Scope",
            ScopeOrder.ByEquipment(scope.Items.Concat(access)),
            [
                ("equipment", item => item.Place?.Equipment),
                ("trade", item => item.Trade),
                ("component", item => item.Component),
                ("job", item => item.Job),
                .. toFill.Select<string, (string, Func<ScopeItem, object?>)>(header => (header, _ => null)),
                ("threat", item => item.Id.Kind == WorkKinds.Task ? item.Id.Task : null),
                ("technique", item => item.Technique),
                ($"last_thickness_{unit.Name}", item => Wall(item.LastThicknessMm)),
                ($"minimum_{unit.Name}", item => Wall(item.MinimumMm)),
                ("cost", item => item.Cost),
                ("shutdown", _ => scope.Date),
                ("due", item => item.Due),
                ("why", item => item.Ground.Length == 0 ? null : ScopeWording.Ground(item)),
                ("reason", item => InUnit(ScopeWording.Why(item), unit)),
                ("if_left_out", item => item.IfLeftOut),
                ("action", item => item.Action),
                ("outcome", item => outcomes.GetValueOrDefault(item.Id)),
                ("process_unit", item => item.Place?.ProcessUnit),
                (WorkKinds.Header, item => item.Id.Kind),
            ]
        ) with
        {
            ToFill = toFill,
        };
    }

    public static SheetFile OnStream(ScopeProposal proposal, Unit unit) =>
        List("On stream", proposal.OnStream, unit, ("month", item => ScopeWording.Month(item, proposal.AsOf)));

    public static SheetFile Slip(SlipStudy study) =>
        EquipmentExports.Sheet(
            "Slip",
            study.Items,
            ("equipment", item => item.Work.Place?.Equipment),
            ("component", item => item.Work.Component),
            ("job", item => item.Work.Job),
            ("due", item => item.Work.Due),
            ("verdict", item => item.Verdict),
            ("added_risk", item => item.AddedRisk),
            ("reason", item => item.Text)
        );

    private static SheetFile List(
        string name,
        IEnumerable<ScopeItem> items,
        Unit unit,
        params (string, Func<ScopeItem, object?>)[] first
    ) =>
        EquipmentExports.Sheet(
            name,
            items,
            [
                .. first,
                ("equipment", item => item.Place?.Equipment),
                ("trade", item => item.Trade),
                ("component", item => item.Component),
                ("job", item => item.Job),
                ("due", item => item.Due),
                ("cost", item => item.Cost),
                ("why", ScopeWording.Ground),
                ("reason", item => InUnit($"{item.Reason} {item.WhyLeftOut} {item.IfLeftOut}".TrimEnd(), unit)),
            ]
        );

    private static SheetFile ByTrade(ShutdownScope scope) =>
        EquipmentExports.Sheet(
            "By trade",
            scope
                .Items.Select(item => (item.Trade, item.Place, Cost: item.Cost ?? 0))
                .Concat(scope.Access.Select(access => (access.Trade, access.Place, access.Cost)))
                .GroupBy(job => job.Trade)
                .OrderBy(trade => trade.Key, StringComparer.OrdinalIgnoreCase),
            ("trade", trade => trade.Key),
            ("pieces", trade => (double)trade.Select(job => job.Place?.Equipment).OfType<string>().Distinct().Count()),
            ("jobs", trade => (double)trade.Count()),
            ("cost", trade => trade.Sum(job => job.Cost))
        );

    private static string HeaderOf(Field field, Unit unit) =>
        field.Quantity switch
        {
            Quantity.Length when unit == Unit.Inch => $"{field.Name}_in",
            Quantity.Rate when unit == Unit.Inch => $"{field.Name}_mpy",
            Quantity.Pressure when unit == Unit.Inch => $"{field.Name}_psi",
            _ => field.Header,
        };

    private static string InUnit(string text, Unit unit) =>
        unit == Unit.Inch ? Sentences.Reword(text, Customary.Word) : text;
}
