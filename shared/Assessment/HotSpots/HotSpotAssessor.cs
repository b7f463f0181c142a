using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Models.HotSpots;

namespace RbiPlatform.Assessment.HotSpots;

/// <summary>From a campaign's terms and its counts to the posterior and the advice (Berner, 2011, chapter 3).</summary>
internal static class HotSpotAssessor
{
    private const int CurvePoints = 60;

    public static HotSpotAssessment Assess(CampaignTerms terms, int inspected, int found)
    {
        var group = terms.ToGroup();
        var most = group.Size ?? HotSpotGroup.Most;
        if (found < 0 || found > inspected || inspected > most)
        {
            throw new RefusedException(
                $"{found} found among {inspected} inspected cannot be. Give counts with 0 ≤ found ≤ inspected ≤ {most}"
                    + (group.Size is null ? "." : ", or raise the group's size.")
            );
        }

        var required = terms.Target is { } target ? group.Required(target) : null;
        var belief = group.After(inspected, found);
        var (advice, reason) = HotSpotWording.Advise(terms.Target, required, inspected, found);
        var posterior = Summarise(belief);
        var unfound = group.Size is { } size ? Count(belief, size - inspected) : null;
        return new HotSpotAssessment
        {
            Alpha = group.Alpha,
            Beta = group.Beta,
            Target = terms.Target,
            Inspected = inspected,
            Found = found,
            Required = required,
            Advice = advice,
            Reason = reason,
            Prior = Summarise(group.After(0, 0)),
            Posterior = posterior,
            UnfoundShare = group.UnfoundShare(inspected, found),
            Unfound = unfound,
            Wording = HotSpotWording.InNaturalFrequencies(posterior, unfound, group.Size),
            Curve = Curve(group, Math.Min(most, Math.Max(20, 2 * Math.Max(inspected, required ?? 0)))),
            OtherPriors = terms.Target is { } same
                ? [.. Enum.GetValues<NamedPrior>().Select(prior => Compare(prior, group, same))]
                : [],
            Warnings = [.. HotSpotWording.Warnings(group, required, found)],
        };
    }

    private static ShareBelief Summarise(CorrodedShare belief) =>
        new ShareBelief(belief.Mean, belief.Variance, belief.Quantile(0.05), belief.Quantile(0.95));

    private static UnfoundCount Count(CorrodedShare belief, int uninspected)
    {
        var probabilities = belief.UnfoundDistribution(uninspected);
        var below = 0.0;
        return new UnfoundCount(
            belief.ExpectedUnfound(uninspected),
            probabilities.TakeWhile(probability => (below += probability) < 0.95).Count(),
            probabilities[0]
        );
    }

    private static CurvePoint[] Curve(HotSpotGroup group, int last) =>
        [
            .. Enumerable
                .Range(0, CurvePoints + 1)
                .Select(step => step * last / CurvePoints)
                .Distinct()
                .Select(clean => new CurvePoint(clean, group.UnfoundShare(clean, 0))),
        ];

    private static PriorComparison Compare(NamedPrior prior, HotSpotGroup group, double target)
    {
        var (alpha, beta) = prior.Parameters();
        return new PriorComparison(prior, alpha, beta, (group with { Alpha = alpha, Beta = beta }).Required(target));
    }
}
