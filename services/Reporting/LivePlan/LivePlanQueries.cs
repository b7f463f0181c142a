using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;

namespace RbiPlatform.Reporting.LivePlan;

/// <summary>How many components in service are in each state.</summary>
/// <param name="Cells">By cell of the risk matrix. Those whose risk is unknown are under "".</param>
internal sealed record Tally(
    IReadOnlyDictionary<string, int> Cells,
    int Components,
    int Surprises,
    int BelowMinimum,
    int PossibleHoles
);

internal sealed record CircuitStanding(
    string Id,
    int Components,
    int WorstTier,
    DateOnly? NextDue,
    int Overdue,
    int Flagged
);

internal sealed record FailedCircuit(string Circuit, string Cause);

internal sealed class LivePlanQueries(NpgsqlDataSource database)
{
    private readonly Sql sql = Sql.On(database);

    /// <summary>Null if it is unknown, or has not been assessed yet.</summary>
    /// <param name="including">A position in history that the figures must have reached.</param>
    public async Task<ComponentAssessment?> ComponentAsync(
        string id,
        CancellationToken cancellation,
        long including = 0
    ) =>
        (
            await sql.ListJsonAsync<ComponentAssessment>(
                "select body from reporting.figures where id = $1 and position >= $2 order by position desc limit 1",
                [id, including],
                cancellation
            )
        ).FirstOrDefault();

    /// <summary>In any order, and without those that have not been assessed.</summary>
    public Task<List<ComponentAssessment>> ComponentsAsync(IEnumerable<string> ids, CancellationToken cancellation) =>
        sql.ListJsonAsync<ComponentAssessment>(
            "select distinct on (id) body from reporting.figures where id = any($1) order by id, position desc",
            [ids.ToArray()],
            cancellation
        );

    public async Task<ComponentPage> PageAsync(
        ComponentFilter filter,
        int offset,
        int limit,
        CancellationToken cancellation
    )
    {
        var total = CountAsync(filter, cancellation);
        return new ComponentPage(await ListAsync(filter, offset, limit, cancellation), await total);
    }

    public Task<int> CountAsync(ComponentFilter filter, CancellationToken cancellation)
    {
        var (where, values) = filter.Where();
        return sql.ValueAsync<int>(
            $"select count(*)::int from reporting.components where {where}",
            values,
            cancellation
        );
    }

    public Task<List<string>> IdsAsync(ComponentFilter filter, int limit, CancellationToken cancellation)
    {
        var (where, values) = filter.Where();
        return sql.ListAsync<string>(
            $"select id from reporting.components where {where} limit ${values.Length + 1}",
            [.. values, limit],
            cancellation
        );
    }

    public Task<List<ComponentAssessment>> ListAsync(
        ComponentFilter filter,
        int offset,
        int limit,
        CancellationToken cancellation
    )
    {
        var (where, values) = filter.Where();
        var order = filter.OrderBy();
        return sql.ListJsonAsync<ComponentAssessment>(
            $"""
            select (select body from reporting.figures f where f.id = page.id and f.circuit = page.circuit)
            from (select * from reporting.components where {where} order by {order} offset ${values.Length
                + 1} limit ${values.Length + 2}) page
            order by {order}
            """,
            [.. values, offset, limit],
            cancellation
        );
    }

    /// <summary>
    /// All that match, and those that would match if they had not been deferred out of the filter's period.
    /// </summary>
    public async Task<List<ComponentAssessment>> ListWithDeferredAsync(
        ComponentFilter filter,
        CancellationToken cancellation
    )
    {
        var matching = await ListAsync(filter, 0, int.MaxValue, cancellation);
        if (filter.DueBy is not { } end)
        {
            return matching;
        }

        var later = await ListAsync(filter.DeferredPast(end), 0, int.MaxValue, cancellation);
        bool WasInPeriod(ComponentAssessment wall) =>
            wall.NextInspection!.Deferral!.From <= end && !(wall.NextInspection.Deferral.From < filter.DueFrom);
        return [.. matching, .. later.Where(WasInPeriod)];
    }

    public async Task<Tally> TallyAsync(PlantPart? part, CancellationToken cancellation)
    {
        var (where, values) = ComponentFilter.Of(part).Where();
        var cells = await sql.ListAsync<CellTally>(
            $"""
            select cell, count(*)::int as components,
                (count(*) filter (where flags && array['{ComponentFlags.SurpriseThin}', '{ComponentFlags.SurpriseThick}']))::int as surprises,
                (count(*) filter (where '{ComponentFlags.BelowMinimum}' = any(flags)))::int as below_minimum,
                (count(*) filter (where '{ComponentFlags.PossibleHole}' = any(flags)))::int as possible_holes
            from reporting.components where due is not null and {where} group by cell
            """,
            values,
            cancellation
        );
        return new Tally(
            cells.ToDictionary(cell => cell.Cell, cell => cell.Components),
            cells.Sum(cell => cell.Components),
            cells.Sum(cell => cell.Surprises),
            cells.Sum(cell => cell.BelowMinimum),
            cells.Sum(cell => cell.PossibleHoles)
        );
    }

    /// <summary>The most urgent first.</summary>
    public Task<List<CircuitStanding>> StandingsAsync(DateOnly today, CancellationToken cancellation) =>
        sql.ListAsync<CircuitStanding>(
            """
            select circuit as id, count(*)::int as components, min(tier) as worst_tier, min(due) as next_due,
                (count(*) filter (where due < $1))::int as overdue,
                (count(*) filter (where due is not null and flags <> '{}'))::int as flagged
            from reporting.components group by circuit order by worst_tier, next_due, id
            """,
            [today],
            cancellation
        );

    /// <exception cref="RefusedException">It has no components.</exception>
    public async Task<CircuitSummary> CircuitAsync(string id, CancellationToken cancellation) =>
        (await LivePlanStage.Circuits.LoadAsync(sql, id, cancellation))?.Value is { Components: > 0 } summary
            ? summary
            : throw new RefusedException($"There is no circuit '{id}'. Check the register.", RefusalKind.NotFound);

    public async Task<List<CircuitSummary>> CircuitsAsync(CancellationToken cancellation) =>
        [
            .. (await LivePlanStage.Circuits.LoadAllAsync(sql, cancellation))
                .Select(stored => stored.Value)
                .Where(summary => summary.Components > 0),
        ];

    public Task<List<FailedCircuit>> FailuresAsync(CancellationToken cancellation) =>
        sql.ListAsync<FailedCircuit>(
            "select circuit, cause from reporting.failed_circuits order by circuit",
            [],
            cancellation
        );

    public Task<List<RecentChange>> ChangesAsync(PlantPart? part, int count, CancellationToken cancellation) =>
        RecentChanges.LatestAsync(sql, part, count, cancellation);

    private sealed record CellTally(string Cell, int Components, int Surprises, int BelowMinimum, int PossibleHoles);
}
