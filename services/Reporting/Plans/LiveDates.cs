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
            .ListAsync(
                "select key, position, as_of, model from reporting.circuits order by position",
                [],
                row =>
                    (
                        Circuit: row.GetString(0),
                        Version: new ResultVersion(row.GetInt64(1), row.GetFieldValue<DateOnly>(2), row.GetInt32(3))
                    ),
                cancellation
            );

        var all = new Dictionary<string, LiveDate>(StringComparer.Ordinal);
        foreach (var (circuit, version) in versions)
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

    private Task<List<(string, LiveDate)>> ReadAsync(string circuit, CancellationToken cancellation) =>
        Sql.On(database)
            .ListAsync(
                "select id, due, last_read, site, process_unit, equipment, replaced, flags, last_mm from reporting.components where circuit = $1",
                [circuit],
                row =>
                    (
                        row.GetString(0),
                        new LiveDate(
                            row.GetFieldValue<DateOnly?>(1),
                            row.GetFieldValue<DateOnly?>(2),
                            new Place(row.GetString(3), row.GetString(4), row.GetString(5)),
                            circuit
                        )
                        {
                            Replaced = row.GetFieldValue<DateOnly?>(6),
                            Flags = row.GetFieldValue<string[]>(7),
                            LastMm = row.GetFieldValue<double?>(8),
                        }
                    ),
                cancellation
            );

    private sealed record CircuitDates(ResultVersion Version, List<(string Component, LiveDate Dates)> Components);
}
