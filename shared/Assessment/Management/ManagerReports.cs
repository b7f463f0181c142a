using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Futures;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Contracts.Management;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Management;

/// <summary>Makes the manager's report from results that have their own lists, so that the two agree.</summary>
internal static class ManagerReports
{
    private const int Leading = 10;

    /// <summary>The earlier days of the trend. They are the first of a month, so that what is computed for them lasts.</summary>
    public static DateOnly[] PastDays(DateOnly today)
    {
        var month = new DateOnly(today.Year, today.Month, 1);
        return [month.AddMonths(-12), month.AddMonths(-6)];
    }

    /// <exception cref="RefusedException">It is smaller than a process unit.</exception>
    public static void Check(PlantPart? part)
    {
        if (part is { Equipment: not null } or { Circuit: not null })
        {
            throw new RefusedException("The report is for a site or a process unit. A piece of equipment has its own.");
        }
    }

    public static RiskOnDay On(DateOnly day, IEnumerable<EquipmentAssessment> equipment, PlantPart? part) =>
        new(day, EquipmentRanking.Summarise(equipment, part, day).Total.RiskPerYear);

    /// <param name="risk">Of the part.</param>
    /// <param name="shutdowns">Of the whole campaign, by date.</param>
    public static ManagerReport Of(
        PlantRisk risk,
        IEnumerable<RiskOnDay> past,
        OpenWork open,
        IEnumerable<ShutdownStanding> shutdowns
    )
    {
        var part = risk.Total.Part == PlantPart.Whole ? null : risk.Total.Part;
        var pieces = risk.Equipment.Where(piece => piece.IsInService()).ToList();
        var coming = shutdowns
            .Where(one => one.Scope.Date >= risk.AsOf)
            .Select(one => one.Within(part))
            .Where(one => one.Scope.Items.Count + one.Scope.LeftOut.Count > 0)
            .ToList();
        var leading = pieces
            .Where(piece => piece.RiskPerYear > 0)
            .OrderByDescending(piece => piece.RiskPerYear)
            .Take(Leading);
        return new ManagerReport(
            risk.AsOf,
            risk.Total,
            [.. past, new RiskOnDay(risk.AsOf, risk.Total.RiskPerYear)],
            [
                .. leading.Select(piece => new LeadingPiece(
                    piece.Place,
                    piece.Description,
                    piece.Level,
                    piece.RiskPerYear!.Value,
                    piece.Threats is [var first, ..] ? first.Title : null,
                    WorkOn(piece, coming)
                )),
            ],
            open
        )
        {
            Horizon = pieces.Max(piece => (DateOnly?)piece.Horizon.Date),
            HighRisk = pieces.Count(piece => piece.Level == RiskLevel.High),
            WithFinding = pieces.Count(piece => piece.Flags.Contains(EquipmentFlags.OpenFinding)),
            ThinningOnly = pieces.Count(piece => piece.Flags.Contains(EquipmentFlags.ThinningOnly)),
            WallsLeftOut = risk.WallsLeftOut,
            FirstQuestion = risk.Questions is [var question, ..] ? question.Question : null,
            Shutdown = coming is [var next, ..] ? Summary(next) : null,
        };
    }

    /// <summary>Null if the outlook has no such part, or several.</summary>
    public static ReportedOutlook? OutlookOf(PlantOutlook outlook, PlantPart? part, string? job) =>
        OutlookWording.IndexOf(outlook, part) is { } index && outlook.Parts[index] is var own
            ? new ReportedOutlook(
                job,
                outlook.AsOf,
                [.. own.Policies.Select(policy => policy with { Years = [policy.Years[^1]] })],
                own.WallsLeftOut
            )
            : null;

    private static ComingShutdown Summary(ShutdownStanding standing) =>
        new(
            standing.Scope.Date,
            standing.Plan,
            standing.Scope.Items.Count,
            standing.Scope.Cost,
            standing.Scope.LeftOut.Count(item => item.IsMandatory),
            standing.Additions.Count + standing.Removals.Count
        );

    /// <summary>Speaks only of the work on its main threat, since other work on it leaves that risk as it is.</summary>
    private static string WorkOn(EquipmentAssessment piece, List<ShutdownStanding> coming)
    {
        var threat = piece.Threats is [var main, ..] ? main.Id : null;
        bool Answers(ScopeItem item) =>
            item.Place?.Equipment == piece.Id
            && (threat == Thinning.Id ? item.Component is not null : item.Id.Task == threat);

        var task = piece.Tasks.FirstOrDefault(one => one.Id == threat);
        var state = task switch
        {
            _ when piece.Flags.Contains(EquipmentFlags.OpenFinding) => "A finding awaits repair or assessment.",
            null => threat == Thinning.Id ? "Its walls are read as they come due." : "No work on this threat is due.",
            _ when task.Date < piece.AsOf => $"The work is overdue since {task.Date.Iso()}.",
            _ => $"The work is due on {task.Date.Iso()}.",
        };
        return coming.Find(one => one.Scope.Items.Concat(one.Scope.LeftOut).Any(Answers)) switch
        {
            null => coming is [] || task is null ? state : $"{state} No shutdown holds it.",
            { Scope: var scope } when !scope.Items.Any(Answers) =>
                $"{state} The scope of {scope.Date.Iso()} leaves it out.",
            var held => $"{state} It is {(held.Plan is null ? "proposed" : "planned")} for {held.Scope.Date.Iso()}.",
        };
    }
}
