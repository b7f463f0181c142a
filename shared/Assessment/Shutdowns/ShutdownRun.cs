using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>A shutdown, and the run that its work must last for.</summary>
/// <param name="Since">The shutdown before it, or the as-of date.</param>
/// <param name="Until">The shutdown after it, or the horizon.</param>
internal sealed record ShutdownRun(DateOnly Since, DateOnly Date, DateOnly Until, IReadOnlyList<ScopePin> Pins)
{
    public bool IsLast { get; private init; }

    public static List<ShutdownRun> Of(PlantCampaign campaign, IReadOnlyList<ScopePin> pins)
    {
        List<DateOnly> days = [campaign.AsOf, .. campaign.Shutdowns.Select(work => work.Date), campaign.Horizon];
        return
        [
            .. campaign.Shutdowns.Select(
                (work, index) =>
                    new ShutdownRun(
                        days[index],
                        work.Date,
                        days[index + 2],
                        [.. pins.Where(pin => pin.Shutdown == work.Date)]
                    )
                    {
                        IsLast = index == campaign.Shutdowns.Count - 1,
                    }
            ),
        ];
    }

    /// <summary>The last shutdown that is in time for a limit, or the first if none is. Null for a limit beyond the horizon.</summary>
    public static ShutdownRun? For(List<ShutdownRun> runs, DateOnly due) => runs.Find(run => due < run.Until);

    public ScopePin? PinOf(WorkId work) => Pins.FirstOrDefault(pin => pin.Work == work);

    public IEnumerable<WorkId> PinnedIn(string kind) =>
        Pins.Where(pin => pin.IsIn && pin.Work.Kind == kind).Select(pin => pin.Work);
}
