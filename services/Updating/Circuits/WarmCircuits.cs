using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Messages;

namespace RbiPlatform.Updating.Circuits;

/// <param name="History">With the memo that holds each wall's evidence.</param>
internal sealed record WarmCircuit(ResultVersion Version, CircuitHistory History, CircuitPosterior Posterior)
{
    /// <summary>In readings, with a wall counted as ten of them. Each takes about 600 bytes.</summary>
    public int Size { get; } = Posterior.Summary.Readings + 10 * History.Components.Count;
}

/// <summary>
/// The circuits that were computed last, kept in memory so that their next reading is cheap. Losing one only costs
/// time.
/// </summary>
internal sealed class WarmCircuits
{
    private const int MostSize = 400_000;

    private readonly Lock turn = new();
    private readonly OrderedDictionary<string, WarmCircuit> oldestFirst = [];
    private int size;

    /// <summary>Its memo is then the caller's alone.</summary>
    public WarmCircuit? Take(string id)
    {
        lock (turn)
        {
            oldestFirst.Remove(id, out var circuit);
            size -= circuit?.Size ?? 0;
            return circuit;
        }
    }

    /// <param name="makesRoom">False during a large import, which would only push out one circuit after another.</param>
    public void Keep(WarmCircuit circuit, bool makesRoom)
    {
        lock (turn)
        {
            Take(circuit.History.Id);
            while (makesRoom && size + circuit.Size > MostSize && oldestFirst.Count > 0)
            {
                Take(oldestFirst.GetAt(0).Key);
            }

            if (size + circuit.Size <= MostSize)
            {
                oldestFirst.Add(circuit.History.Id, circuit);
                size += circuit.Size;
            }
        }
    }
}
