using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Contracts.Management;

/// <summary>Where a site or a unit stands, for those who answer for it. Each count is that of one of the product's lists.</summary>
/// <param name="Risk">Of its equipment.</param>
/// <param name="Trend">A year ago, half a year ago, and today.</param>
/// <param name="Leading">The ten pieces with most risk in money.</param>
public sealed record ManagerReport(
    DateOnly AsOf,
    RiskTotal Risk,
    IReadOnlyList<RiskOnDay> Trend,
    IReadOnlyList<LeadingPiece> Leading,
    OpenWork Open
)
{
    /// <summary>The day of the risk at the horizon. Null without equipment.</summary>
    public DateOnly? Horizon { get; init; }
    public int HighRisk { get; init; }

    /// <summary>Pieces with an open finding, of their own or of a wall.</summary>
    public int WithFinding { get; init; }

    /// <summary>Pieces that are not on the equipment list.</summary>
    public int ThinningOnly { get; init; }

    /// <summary>Walls that name no equipment, and so are in no sum of risk.</summary>
    public int WallsLeftOut { get; init; }

    /// <summary>The open question that would settle most. Null if there is none.</summary>
    public string? FirstQuestion { get; init; }

    /// <summary>Null if none is planned.</summary>
    public ComingShutdown? Shutdown { get; init; }

    /// <summary>Null if none has been worked out for this part.</summary>
    public ReportedOutlook? Outlook { get; init; }
}

/// <param name="RiskPerYear">Null if no piece had a consequence.</param>
public sealed record RiskOnDay(DateOnly Date, double? RiskPerYear);

/// <param name="Threat">The title of the one that gives it most leaks.</param>
/// <param name="Work">What is being done about it.</param>
public sealed record LeadingPiece(
    Place Place,
    string? Description,
    RiskLevel? Level,
    double RiskPerYear,
    string? Threat,
    string Work
);

/// <param name="Overdue">Readings and tasks, as are those that are deferred.</param>
/// <param name="Excursions">Those that await an engineer.</param>
public sealed record OpenWork(int Overdue, int Deferred, int WallsWithFinding, int Excursions);

/// <param name="Plan">The id of its issued plan. Null while its scope is only proposed.</param>
/// <param name="LeftOut">The findings and limits that it leaves out.</param>
/// <param name="Changes">Additions and removals that await approval.</param>
public sealed record ComingShutdown(DateOnly Date, string? Plan, int Items, double Cost, int LeftOut, int Changes);

/// <param name="Job">The id of the job that worked it out. Null offline.</param>
/// <param name="Policies">Each with its last year only.</param>
/// <param name="WallsLeftOut">They have no forecast or no minimum, and are in no figure.</param>
public sealed record ReportedOutlook(
    string? Job,
    DateOnly AsOf,
    IReadOnlyList<PolicyOutlook> Policies,
    int WallsLeftOut
);
