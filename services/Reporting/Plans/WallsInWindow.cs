using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.Plans;

/// <summary>The walls as a plan's window left them, so that later work neither closes its items nor opens them again.</summary>
internal sealed class WallsInWindow(LiveDates live, HistoryReader history)
{
    /// <summary>By component. All that are not asked for are as they are today.</summary>
    public async Task<Dictionary<string, LiveDate>> OfAsync(
        WorkWindow window,
        IEnumerable<ScopeItem> work,
        CancellationToken cancellation
    )
    {
        var dates = await live.AllAsync(cancellation);
        var later = work.Where(item =>
                dates.TryGetValue(item.Id.Subject, out var now)
                && (now.LastRead > window.To || now.Replaced > window.To)
            )
            .DistinctBy(item => item.Id.Subject)
            .ToDictionary(item => item.Id.Subject, item => item.MinimumMm);
        var facts =
            later.Count == 0
                ? []
                : await history.StreamsAsync<ComponentFact>(
                    StreamKind.Component,
                    later.Keys,
                    HistoryReader.Now,
                    cancellation
                );
        foreach (var wall in HistoryReader.Fold(facts))
        {
            var read = wall
                .Readings.Where(recorded =>
                    recorded.Status != ReadingStatus.Excluded && window.Holds(recorded.Reading.Date)
                )
                .Select(recorded => recorded.Reading)
                .MinBy(reading => reading.ThicknessMm);
            var id = wall.Details.Id;
            dates[id] = dates[id] with
            {
                LastRead = read?.Date,
                LastMm = read?.ThicknessMm,
                Replaced = wall.Replacements.Where(one => one.On <= window.To).Max(one => (DateOnly?)one.On),
                Flags = read?.ThicknessMm < later[id] ? [ComponentFlags.BelowMinimum] : [],
            };
        }

        return dates;
    }
}
