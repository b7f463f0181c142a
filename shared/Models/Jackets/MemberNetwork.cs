using RbiPlatform.Models.BayesianNetworks;

namespace RbiPlatform.Models.Jackets;

/// <summary>Something that can damage a member.</summary>
/// <param name="Exposure">The probability of each state of the exposure, such as no hit, a small one and a large one.</param>
/// <param name="Damage">The probability of each damage state in each state of the exposure.</param>
internal sealed record DamageCause(ProbabilityTable Exposure, ProbabilityTable Damage);

/// <summary>The network of one member in one year: exposures, the damage from each, and their joint effect.</summary>
/// <remarks>Montes-Iturrizaga et al. (2009), figure 2. Damages join in pairs, which keeps every table small enough to edit.</remarks>
internal sealed class MemberNetwork
{
    private readonly BayesianNetwork network = new();
    private readonly Variable[] damages;
    private readonly Variable? combined;

    public MemberNetwork(IEnumerable<DamageCause> causes, ProbabilityTable combination)
    {
        damages = [.. causes.Select(cause => network.Add(cause.Damage, network.Add(cause.Exposure)))];
        combined =
            damages.Length == 0 ? null : damages.Aggregate((sofar, next) => network.Add(combination, sofar, next));
    }

    /// <summary>The probability of each damage state from all causes together.</summary>
    public double[] Damage() => combined is null ? DamageStates.Intact : network.Posterior(combined);

    /// <summary>The same from one cause alone, by its place in the list of causes.</summary>
    public double[] DamageFrom(int cause) => network.Posterior(damages[cause]);
}
