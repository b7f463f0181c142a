namespace RbiPlatform.Intake.Listings;

/// <summary>A feature of the new run, and an earlier one that lies within the tolerances.</summary>
/// <param name="Hours">From the earlier one, clockwise.</param>
internal sealed record Pairing(int Index, string Id, double GapM, double Hours);

/// <summary>
/// Chooses the pairings that are best together, with each feature in at most one (Bertsekas's auction). Taking the nearest
/// first would often swap the pits of a cluster.
/// </summary>
internal static class Auction
{
    /// <summary>The least by which a bid raises a price. The result is this near the best, for each feature.</summary>
    private const double Step = 0.01;

    /// <param name="worth">What a pairing is worth, against leaving both features alone.</param>
    public static List<Pairing> Best(IEnumerable<Pairing> pairings, Func<Pairing, double> worth)
    {
        var offers = pairings.ToLookup(pairing => pairing.Index, pairing => (Pairing: pairing, Worth: worth(pairing)));
        var prices = new Dictionary<string, double>();
        var holders = new Dictionary<string, Pairing>();
        var bidders = new Queue<int>(offers.Select(own => own.Key));
        while (bidders.TryDequeue(out var bidder))
        {
            var gains = offers[bidder]
                .Select(offer => (offer.Pairing, Gain: offer.Worth - prices.GetValueOrDefault(offer.Pairing.Id)))
                .OrderByDescending(offer => offer.Gain)
                .Take(2)
                .ToList();
            var (best, gain) = gains[0];
            if (gain <= 0)
            {
                continue;
            }

            var secondGain = gains is [_, var second] ? Math.Max(0, second.Gain) : 0;
            prices[best.Id] = prices.GetValueOrDefault(best.Id) + gain - secondGain + Step;
            if (holders.TryGetValue(best.Id, out var outbid))
            {
                bidders.Enqueue(outbid.Index);
            }

            holders[best.Id] = best;
        }

        return [.. holders.Values];
    }
}
