using System.Collections.Concurrent;
using Npgsql;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.Plans;

/// <param name="Due">Null for a retired component.</param>
/// <param name="LastRead">The day of the last reading that counts.</param>
internal readonly record struct LiveDate(DateOnly? Due, DateOnly? LastRead, Place Place, string Circuit)
{
    public DateOnly? Replaced { get; init; }

    public double? LastMm { get; init; }

    public string[]? Flags { get; init; }
}

/// <summary>Every component's dates in the live plan. Pages ask at every reading, so only circuits that changed are read again.</summary>
internal sealed class LiveDates(NpgsqlDataSource database)
{
    private readonly ConcurrentDictionary<string, CircuitDates> circuits = new(StringComparer.Ordinal);

    /// <summary>By component.</summary>
    public async Task<Dictionary<string, LiveDate>> AllAsync(CancellationToken cancellation)
    {
        var versions = await Sql.On(database)
            .ListAsync<VersionRow>(
                "select key as circuit, position, as_of, model from reporting.circuits order by position",
                [],
                cancellation
            );

        var all = new Dictionary<string, LiveDate>(StringComparer.Ordinal);
        foreach (var (circuit, version) in versions.Select(row => (row.Circuit, row.Version)))
        {
            if (!circuits.TryGetValue(circuit, out var known) || known.Version != version)
            {
                known = new CircuitDates(version, await ReadAsync(circuit, cancellation));
                circuits[circuit] = known;
            }

            // A component that moves is in two circuits for a moment, and the later result wins.
            foreach (var (component, dates) in known.Components)
            {
                all[component] = dates;
            }
        }

        return all;
    }

    private async Task<List<(string, LiveDate)>> ReadAsync(string circuit, CancellationToken cancellation)
    {
        var rows = await Sql.On(database)
            .ListAsync<DateRow>(
                "select id, due, last_read, site, process_unit, equipment, replaced, flags, last_mm from reporting.components where circuit = $1",
                [circuit],
                cancellation
            );
        return rows.ConvertAll(row => (row.Id, row.In(circuit)));
    }

    private sealed record CircuitDates(ResultVersion Version, List<(string Component, LiveDate Dates)> Components);

    private sealed record VersionRow(string Circuit, long Position, DateOnly AsOf, int Model)
    {
        public ResultVersion Version => new(Position, AsOf, Model);
    }

    private sealed record DateRow(
        string Id,
        DateOnly? Due,
        DateOnly? LastRead,
        string Site,
        string ProcessUnit,
        string Equipment,
        DateOnly? Replaced,
        string[] Flags,
        double? LastMm
    )
    {
        public LiveDate In(string circuit) =>
            new(Due, LastRead, new Place(Site, ProcessUnit, Equipment), circuit)
            {
                Replaced = Replaced,
                Flags = Flags,
                LastMm = LastMm,
            };
    }
}
