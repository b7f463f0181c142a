using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Management;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Management;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History.Decisions;
using RbiPlatform.Reporting.Changes;
using RbiPlatform.Reporting.Designs;
using RbiPlatform.Reporting.Equipment;
using RbiPlatform.Reporting.LivePlan;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.Reporting.Operating;
using RbiPlatform.Reporting.Shutdowns;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Management;

/// <summary>Gathers the manager's report from the queries behind the lists that it links to.</summary>
internal sealed class ManagerQueries(
    EquipmentQueries equipment,
    DueQueries due,
    LivePlanQueries walls,
    ProcessQueries process,
    ChangeQueries changes,
    ShutdownQueries shutdowns,
    DesignJobReader jobs,
    TimeProvider clock
)
{
    /// <param name="part">Null for the whole plant.</param>
    public async Task<ManagerReport> ReportAsync(PlantPart? part, Computation computation)
    {
        ManagerReports.Check(part);
        var (cancellation, today) = (computation.Cancellation, clock.Today());
        var risk = await equipment.RiskAsync(part, cancellation);
        if (part is not null && risk is { Equipment: [], WallsLeftOut: 0 })
        {
            throw PlantParts.Unknown(part);
        }

        var open = new OpenWork(
            (await due.ListAsync(new DueFilter(part, By: today.AddDays(-1)), 0, 1, cancellation)).Total,
            (await due.ListAsync(new DueFilter(part, OnlyDeferred: true), 0, 1, cancellation)).Total,
            await walls.CountAsync(ComponentFilter.Of(part) with { Flag = ComponentFlags.OpenFinding }, cancellation),
            (await process.ReportAsync(part, cancellation)).Excursions.Count(excursion => excursion.IsOpen)
        );
        var past = await changes.RiskOnAsync(ManagerReports.PastDays(today), part, computation);
        return ManagerReports.Of(risk, past, open, await shutdowns.AllAsync(computation)) with
        {
            Outlook = await OutlookAsync(part, cancellation),
        };
    }

    private async Task<ReportedOutlook?> OutlookAsync(PlantPart? part, CancellationToken cancellation)
    {
        var listed = await jobs.LatestAsync(DesignsFeature.ListedJobs, cancellation);
        return listed.Find(job => job is { Request.Outlook: not null, State: DesignJobState.Finished }) is { } latest
            ? ManagerReports.OutlookOf((await jobs.JobAsync(latest.Id, cancellation)).Outlook!, part, latest.Id)
            : null;
    }
}
