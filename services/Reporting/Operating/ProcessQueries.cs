using Npgsql;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Reporting.LivePlan;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Operating;

/// <summary>Windows, excursions and changes, straight from history.</summary>
internal sealed class ProcessQueries(HistoryReader history, NpgsqlDataSource database, TimeProvider clock)
{
    /// <summary>Every page asks for the whole plant's, so it is kept until the process or the day changes.</summary>
    private (PlantProcess Process, ProcessReport Report)? whole;

    /// <param name="part">Null for the whole plant.</param>
    public async Task<ProcessReport> ReportAsync(PlantPart? part, CancellationToken cancellation)
    {
        var position = await history.PositionAsync(cancellation);
        var list = (await history.EquipmentAsync(position, cancellation)).List;
        if (part is not null && list.Process.Windows is [_, ..])
        {
            var walls = await WallsAsync(part, cancellation);
            var circuits = walls.Select(wall => wall.Circuit).ToHashSet();
            var listed = list
                .Rows.Where(row => part.Circuit is null && part.Holds(EquipmentColumns.PlaceOf(row)))
                .Select(row => row.Id);
            var pieces = walls.Select(wall => wall.Equipment).Concat(listed).ToHashSet();
            var report = ProcessReports.Of(list.Process, clock.Today(), window =>
                window.Circuits.Any(circuits.Contains) || window.Equipment.Any(pieces.Contains)
            );
            return report with { Position = position };
        }

        var kept =
            whole is { } known && known.Process == list.Process && known.Report.AsOf == clock.Today()
                ? known.Report
                : ProcessReports.Of(list.Process, clock.Today());
        whole = (list.Process, kept);
        return kept with { Position = position };
    }

    public async Task<TagSeries> SeriesAsync(string window, CancellationToken cancellation)
    {
        var process = (await ListAsync(cancellation)).Process;
        return ProcessReports.Series(
            process,
            process.WindowOf(window) ?? throw WindowRules.NoSuchWindow(window),
            clock.Today()
        );
    }

    public async Task<List<EquipmentRecord>> RecordsAsync(string tag, CancellationToken cancellation) =>
        ProcessWording.Records((await ListAsync(cancellation)).Process, tag);

    public async Task<ManagedChanges> ChangesAsync(CancellationToken cancellation) =>
        new([.. (await ListAsync(cancellation)).Changes.All]);

    public async Task<ManagedChange> ChangeAsync(string reference, CancellationToken cancellation) =>
        (await ListAsync(cancellation)).Changes.Of(reference) ?? throw OperatingChangeRules.NoSuchChange(reference);

    public async Task<ChangeImpact> ImpactAsync(OperatingChange change, Computation computation)
    {
        var cancellation = computation.Cancellation;
        var pieces = (await ListAsync(cancellation)).WithGroups(change.Equipment);
        var circuits = await Sql.On(database)
            .ListAsync<string>(
                """
                select distinct circuit from reporting.components where equipment = any($1)
                union select unnest($2)
                """,
                [pieces.ToArray(), change.Circuits.ToArray()],
                cancellation
            );
        var plant = await history.PlantAsync(circuits, await history.PositionAsync(cancellation), cancellation);
        return await computation.StepAsync(() => ChangeImpacts.Of(history.Model, plant, change, clock.Today()));
    }

    private async Task<EquipmentList> ListAsync(CancellationToken cancellation) =>
        (await history.EquipmentAsync(HistoryReader.Now, cancellation)).List;

    private Task<List<WallPlace>> WallsAsync(PlantPart part, CancellationToken cancellation)
    {
        var (where, values) = ComponentFilter.Of(part).Where();
        return Sql.On(database)
            .ListAsync<WallPlace>(
                $"select distinct circuit, equipment from reporting.components where {where}",
                values,
                cancellation
            );
    }

    private sealed record WallPlace(string Circuit, string Equipment);
}
