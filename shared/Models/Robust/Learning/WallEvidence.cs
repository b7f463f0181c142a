using RbiPlatform.Models.Robust.Listings;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>What one wall says of each class of rates.</summary>
/// <param name="Likelihoods">Of its surveys, as <see cref="RateClasses.Likelihoods"/> gives them.</param>
/// <param name="ListingChances">
/// For a pig run's feature, the chance of being listed by just the runs that listed it. Otherwise null.
/// </param>
internal sealed record ClassEvidence(double[] Likelihoods, double LogScale, double[]? ListingChances);

/// <summary>
/// One wall's likelihoods of the rate classes, under each setting that its circuit has tried. They hold until the
/// wall is read again.
/// </summary>
internal sealed class WallEvidence(WallRecord wall)
{
    /// <summary>A circuit tries about a dozen settings at a time, and moves on to others only slowly.</summary>
    private const int MostKept = 40;

    private readonly Dictionary<(Hyperparameters, CircuitChange?), ClassEvidence> known = [];

    public WallRecord Wall => wall;

    public ClassEvidence Under(Hyperparameters hyperparameters, CircuitChange? change)
    {
        if (known.TryGetValue((hyperparameters, change), out var evidence))
        {
            return evidence;
        }

        if (known.Count == MostKept)
        {
            known.Clear();
        }

        return known[(hyperparameters, change)] = Compute(hyperparameters, change);
    }

    private ClassEvidence Compute(Hyperparameters hyperparameters, CircuitChange? change)
    {
        var likelihoods = new double[RateClasses.Count];
        var logScale = RateClasses.Likelihoods(wall, hyperparameters, change, likelihoods);
        if (!Selection.Applies(wall))
        {
            return new ClassEvidence(likelihoods, logScale, null);
        }

        var (startMm, startVariance) = hyperparameters.Start(wall);
        var listingChances = new double[RateClasses.Count];
        for (var rung = 0; rung < RateClasses.Count; rung++)
        {
            var installed = RateClasses.Installed(rung, startMm, startVariance);
            var (listed, unlisted) = Selection.ChancesOf(wall, installed, hyperparameters);
            likelihoods[rung] *= unlisted;
            listingChances[rung] = listed * unlisted;
        }

        return new ClassEvidence(likelihoods, logScale, listingChances);
    }
}
