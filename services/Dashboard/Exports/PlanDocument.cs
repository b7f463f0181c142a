using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Reporting.Exports;

namespace RbiPlatform.Dashboard.Exports;

/// <summary>A plan, ready to be written as a file: the live one, a stored one, or one from <c>rbi assess</c>.</summary>
/// <param name="Items">In rank order.</param>
internal sealed record PlanDocument(
    string Title,
    DateOnly AsOf,
    IReadOnlyList<PlanItem> Items,
    RiskSettings Risk,
    Units Units
)
{
    /// <summary>The report has charts for this many of the first items.</summary>
    public const int MostCharted = 12;

    public Plan? Stored { get; init; }

    public IReadOnlyList<PlanTask> Tasks { get; init; } = [];

    /// <summary>In rank order.</summary>
    public IReadOnlyList<EquipmentStanding> Equipment { get; init; } = [];

    /// <summary>Whether the items of each piece of equipment stand together.</summary>
    public bool IsGrouped { get; private init; }

    public IReadOnlyList<(ComponentAssessment Figures, ComponentOutlook Outlook)> Charted { get; init; } = [];

    public PlanDocument Grouped() =>
        this with
        {
            Items = PlantParts.ByEquipment(Items, item => item.Place),
            IsGrouped = true,
        };
}

/// <summary>A kind of file that a plan can be written as.</summary>
internal sealed record ExportFormat(string Name, string MediaType, Action<Stream, PlanDocument> Write)
{
    public static ExportFormat Html { get; } = new("html", "text/html; charset=utf-8", HtmlReport.Write);

    public static IReadOnlyList<ExportFormat> All { get; } =
    [
        Html,
        new ExportFormat("csv", SheetFile.CsvMediaType, WorkList.WriteCsv),
        new ExportFormat("xlsx", SheetFile.WorkbookMediaType, WorkList.WriteWorkbook),
        new ExportFormat("ics", "text/calendar; charset=utf-8", PlanCalendar.Write),
    ];
}
