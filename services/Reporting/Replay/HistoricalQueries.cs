using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Changes;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Investigations;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Investigations;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Replay;

/// <summary>Looks back through history. It computes afresh each time, and records nothing.</summary>
internal sealed class HistoricalQueries(
    HistoryReader history,
    ModelCatalog models,
    PlanReader plans,
    TimeProvider clock
)
{
    /// <param name="lateRecords">Also count what had happened by then but was recorded later, as in an imported archive.</param>
    /// <param name="circuit">Null for the whole plant.</param>
    public async Task<PlantAssessment> KnownOnAsync(
        DateOnly date,
        bool lateRecords,
        string? circuit,
        Computation computation
    )
    {
        var cancellation = computation.Cancellation;
        Require.Past("The date", date, 1900, clock.Today());
        var position = await history.PositionAsync(cancellation);
        var plant = await EquipmentOnAsync(date, lateRecords, cancellation);
        var ids = circuit is null ? await history.KeysAsync(StreamKind.Circuit, cancellation) : [circuit];
        var circuits = await computation.MapAsync(ids, async id =>
        {
            var facts = await history.CircuitFactsAsync(id, position, cancellation);
            var components = HistoryReader.Fold(facts.Where(stored => lateRecords || RecordedBy(date, stored.Fact)));
            var installed = components.FindAll(component => !(component.Details.Installed > date));
            var then = new PlantHistory(plant, installed).Circuit(id);
            return then.Components.Count > 0 ? models.Newest.AssessOrReport(then, date) : null;
        });
        return models.Newest.Combine(date, [.. circuits.OfType<CircuitAssessment>()]);
    }

    /// <summary>
    /// A circuit as it had been recorded by the end of each day. Before its first record it is given whole, so that an
    /// imported archive is judged by the dates of its readings.
    /// </summary>
    public async Task<CircuitOnDay[]> CircuitOnAsync(
        RecomputeKey circuit,
        IEnumerable<DateOnly> days,
        CancellationToken cancellation
    )
    {
        var stored = await history.CircuitFactsAsync(circuit.Key, circuit.Position, cancellation);
        var facts = stored.ConvertAll(one => (one.Key, one.Fact));
        var known = new List<CircuitOnDay>();
        foreach (var day in days)
        {
            var plant = await EquipmentOnAsync(
                day,
                lateRecords: !stored.Exists(one => RecordedBy(day, one.Fact)),
                cancellation
            );
            known.Add(CircuitOnDay.Of(history.Model, circuit.Key, plant, facts, fact => RecordedBy(day, fact), day));
        }

        return [.. known];
    }

    public async Task<PlantSettings> SettingsOnAsync(DateOnly date, bool lateRecords, CancellationToken cancellation)
    {
        var changes = await history.StreamAsync<SettingsChanged>(StreamId.Settings, HistoryReader.Now, cancellation);
        var inForce = changes.LastOrDefault(fact => lateRecords || RecordedBy(date, fact));
        return models.Newest.ParseSettings(inForce?.Json ?? "{}");
    }

    /// <summary>The equipment list and the settings as they had been recorded by the end of a day.</summary>
    public async Task<PlantEquipment> EquipmentOnAsync(DateOnly date, bool lateRecords, CancellationToken cancellation)
    {
        var list = await history.EquipmentUpToAsync(fact => lateRecords || RecordedBy(date, fact), cancellation);
        return new PlantEquipment(list, await SettingsOnAsync(date, lateRecords, cancellation));
    }

    /// <param name="id">A plan's id, or "live".</param>
    public async Task<WhatIfReport> WhatIfAsync(string id, Scenario scenario, Computation computation)
    {
        var cancellation = computation.Cancellation;
        var version = await VersionAsync(id, cancellation);
        var reader = history.For(models.Get(version.Model));
        var plant = await reader.EquipmentAsync(version.Position, cancellation);
        var factors = await reader.OpenFactorsAsync(version.Position, cancellation);
        var replay = new WhatIfReplay(
            scenario,
            new WhatIfBasis(reader.Model, plant, factors, version.AsOf),
            models.Newest
        );
        foreach (var circuit in await reader.KeysAsync(StreamKind.Circuit, cancellation))
        {
            await computation.StepAsync(async () =>
                replay.Add(await reader.CircuitAsync(circuit, version.Position, cancellation))
            );
        }

        return await computation.StepAsync(() => Task.FromResult(replay.Report(id)));
    }

    /// <summary>The register of uncertainty factors as it stood for a plan.</summary>
    public async Task<IReadOnlyList<UncertaintyFactor>> FactorsAsync(string id, CancellationToken cancellation)
    {
        var version = await VersionAsync(id, cancellation);
        return await history.OpenFactorsAsync(version.Position, cancellation);
    }

    /// <param name="reading">Its id or its date. Null for the latest surprise.</param>
    public async Task<Investigation> InvestigateAsync(string component, string? reading, Computation computation)
    {
        var cancellation = computation.Cancellation;
        var position = await history.PositionAsync(cancellation);
        var facts = await history.StreamsAsync<ComponentFact>(
            StreamKind.Component,
            [component],
            position,
            cancellation
        );
        var circuit = HistoryReader.Fold(facts).FirstOrDefault()?.Details.Circuit
            ?? throw PlantHistory.NoSuchComponent(component);
        var investigation = await computation.StepAsync(async () =>
            Investigator.Investigate(
                models.Newest,
                await history.CircuitAsync(circuit, position, cancellation),
                component,
                reading,
                clock.Today()
            )
        );

        var recorded = facts
            .Last(stored => stored.Fact is WallMeasured measured && measured.Reading.Id == investigation.Reading.Id)
            .Position;
        var relying = (await plans.AllAsync(cancellation)).FindAll(plan =>
            plan.Basis.Position >= facts[0].Position && plan.Basis.Position < recorded
        );
        var items = relying.Count == 0 ? [] : await plans.ItemsOfAsync(component, cancellation);
        return investigation with
        {
            Plans = relying.ConvertAll(plan =>
                Investigator.Explain(plan, items.GetValueOrDefault(plan.Id), investigation)
            ),
        };
    }

    private bool RecordedBy(DateOnly date, Fact fact) => clock.DayOf(fact.Recorded.At) <= date;

    /// <summary>What a plan, or the live one, is computed from.</summary>
    private async Task<ResultVersion> VersionAsync(string id, CancellationToken cancellation)
    {
        if (id == Replayer.Live)
        {
            return new ResultVersion(await history.PositionAsync(cancellation), clock.Today(), models.Newest.Number);
        }

        var plan = await plans.PlanAsync(id, cancellation);
        return new ResultVersion(plan.Basis.Position, plan.Basis.AsOf, plan.Basis.ModelVersion);
    }
}
