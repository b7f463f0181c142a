using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Contracts.Uncertainty;

namespace RbiPlatform.History;

/// <summary>A circuit's open uncertainty factors, with as much of the plant as their grading needs.</summary>
internal sealed record CircuitFactors(IReadOnlyList<UncertaintyFactor> Factors, PlantHistory Plant);

/// <summary>Reads the register of uncertainty factors circuit by circuit, since each is graded against its own circuit's plan.</summary>
internal static class FactorHistory
{
    public static async Task<IReadOnlyList<UncertaintyFactor>> OpenFactorsAsync(
        this HistoryReader history,
        long position,
        CancellationToken cancellation
    ) => FactorRegister.From(await history.StreamAsync<FactorFact>(StreamId.Factors, position, cancellation));

    public static async Task<CircuitFactors> CircuitFactorsAsync(
        this HistoryReader history,
        string circuit,
        long position,
        CancellationToken cancellation
    )
    {
        var factors = (await history.OpenFactorsAsync(position, cancellation))
            .Where(factor => factor.Circuit == circuit)
            .ToList();
        return new CircuitFactors(
            factors,
            await history.PlantAsync(
                factors.Exists(factor => factor.SettingsIfWrong is not null) ? [circuit] : [],
                position,
                cancellation
            )
        );
    }

    /// <summary>For each circuit that has ever had a factor, the position of the last change to its factors.</summary>
    public static async Task<Dictionary<string, long>> FactorChangesAsync(
        this HistoryReader history,
        CancellationToken cancellation
    )
    {
        var circuitOf = new Dictionary<string, string>();
        var changed = new Dictionary<string, long>();
        foreach (
            var (_, position, fact) in await history.StreamsAsync<FactorFact>(
                StreamKind.Factors,
                [StreamId.PlantKey],
                HistoryReader.Now,
                cancellation
            )
        )
        {
            var factor = (fact as UncertaintyFactorSet)?.Factor;
            if (circuitOf.Remove(factor?.Id ?? ((UncertaintyFactorClosed)fact).FactorId, out var left))
            {
                changed[left] = position;
            }

            if (factor is not null)
            {
                circuitOf[factor.Id] = factor.Circuit;
                changed[factor.Circuit] = position;
            }
        }

        return changed;
    }

    /// <summary>The position of the last fact that bears on a circuit's factors: one of theirs, or one of the circuit's. 0 if it never had any.</summary>
    public static async Task<long> FactorPositionAsync(
        this HistoryReader history,
        string circuit,
        CancellationToken cancellation
    ) => (await history.FactorPositionsAsync([circuit], cancellation)).GetValueOrDefault(circuit);

    /// <summary>The same for several circuits. One that never had a factor is left out.</summary>
    public static async Task<Dictionary<string, long>> FactorPositionsAsync(
        this HistoryReader history,
        IEnumerable<string> circuits,
        CancellationToken cancellation
    )
    {
        var changed = await history.FactorChangesAsync(cancellation);
        var withFactors = circuits.Where(changed.ContainsKey).ToList();
        if (withFactors.Count == 0)
        {
            return [];
        }

        var own = await history.PositionsAsync(StreamKind.Circuit, withFactors, cancellation);
        return withFactors.ToDictionary(id => id, id => Math.Max(changed[id], own.GetValueOrDefault(id)));
    }
}
