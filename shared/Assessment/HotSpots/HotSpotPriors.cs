using System.Text.Json;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.HotSpots;
using RbiPlatform.Models.HotSpots;

namespace RbiPlatform.Assessment.HotSpots;

/// <summary>Turns a campaign's terms into its model, and refuses terms that give none.</summary>
internal static class HotSpotPriors
{
    /// <summary>Each prior under the name that commands and the API use.</summary>
    public static IReadOnlyDictionary<string, NamedPrior> ByName { get; } =
        Enum.GetValues<NamedPrior>().ToDictionary(Name);

    public static string Name(this NamedPrior prior) => JsonNamingPolicy.KebabCaseLower.ConvertName($"{prior}");

    /// <summary>The share of hot spots that is expected to be corroded, in words.</summary>
    public static string Meaning(this NamedPrior prior) =>
        prior switch
        {
            NamedPrior.AllOrNone => "Nearly all or none",
            NamedPrior.High => "Probably most",
            NamedPrior.Even => "About half",
            NamedPrior.Uniform => "Any share",
            _ => "Probably few",
        };

    /// <summary>The thesis gives numbers for the high and the uniform prior. It only draws the others, so theirs are our choice.</summary>
    public static (double Alpha, double Beta) Parameters(this NamedPrior prior) =>
        prior switch
        {
            NamedPrior.AllOrNone => (0.5, 0.5),
            NamedPrior.High => (4.5, 2),
            NamedPrior.Even => (2, 2),
            NamedPrior.Uniform => (1, 1),
            NamedPrior.Low => (2, 4.5),
            _ => throw new RefusedException(
                $"There is no prior {prior}. Choose all-or-none, high, even, uniform or low."
            ),
        };

    public static HotSpotGroup ToGroup(this CampaignTerms terms)
    {
        var (alpha, beta) = terms switch
        {
            { Prior: { } named, Alpha: null, Beta: null } => named.Parameters(),
            { Prior: null, Alpha: { } ownAlpha, Beta: { } ownBeta } => (ownAlpha, ownBeta),
            _ => throw new RefusedException(
                "Give either a named prior (all-or-none, high, even, uniform or low), or both alpha and beta."
            ),
        };
        Require.Within("alpha", alpha, 0.001, 100_000);
        Require.Within("beta", beta, 0.001, 100_000);
        Require.Within("The target", terms.Target, 0.000_001, 0.999_999);
        Require.Within("The detection probability", terms.DetectionProbability, 0.01, 1);
        Require.Within("The group's size", terms.GroupSize, 1, 10_000);
        return new HotSpotGroup(alpha, beta, terms.DetectionProbability, terms.GroupSize);
    }
}
