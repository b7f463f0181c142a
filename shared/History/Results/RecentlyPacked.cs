namespace RbiPlatform.History.Results;

/// <summary>
/// The handovers that this process packed last, each beside its bytes. If the next stage runs here too, and reads those
/// very bytes from the table, it need not unpack them. The table still decides what is read.
/// </summary>
internal sealed class RecentlyPacked
{
    /// <summary>Enough for the few batches that lie between two stages.</summary>
    private const int MostKept = 80;

    private const int LargestPayload = 200_000;

    private readonly Lock turn = new();
    private readonly List<(byte[] Payload, object Handover)> oldestFirst = [];

    public void Keep(byte[] payload, object handover)
    {
        if (payload.Length > LargestPayload)
        {
            return;
        }

        lock (turn)
        {
            oldestFirst.Add((payload, handover));
            if (oldestFirst.Count > MostKept)
            {
                oldestFirst.RemoveAt(0);
            }
        }
    }

    /// <summary>Null unless these bytes were packed here, and nobody has taken their handover since.</summary>
    public object? Take(byte[] payload)
    {
        lock (turn)
        {
            var index = oldestFirst.FindIndex(kept => kept.Payload.SequenceEqual(payload));
            if (index < 0)
            {
                return null;
            }

            var handover = oldestFirst[index].Handover;
            oldestFirst.RemoveAt(index);
            return handover;
        }
    }
}
