namespace RbiPlatform.Models.Robust.Learning;

/// <summary>
/// One wall's likelihoods of the rate classes, under each setting that its circuit has tried. They hold until the
/// wall is read again.
/// </summary>
internal sealed class WallEvidence(WallRecord wall)
{
    /// <summary>A circuit tries about a dozen settings at a time, and moves on to others only slowly.</summary>
    private const int MostKept = 40;

    private readonly Dictionary<(Hyperparameters, CircuitChange?), (double[] Classes, double LogScale)> known = [];

    public WallRecord Wall => wall;

    /// <summary>As <see cref="RateClasses.Likelihoods"/> gives them.</summary>
    public (double[] Classes, double LogScale) Under(Hyperparameters hyperparameters, CircuitChange? change)
    {
        if (known.TryGetValue((hyperparameters, change), out var evidence))
        {
            return evidence;
        }

        if (known.Count == MostKept)
        {
            known.Clear();
        }

        var classes = new double[RateClasses.Count];
        return known[(hyperparameters, change)] = (
            classes,
            RateClasses.Likelihoods(wall, hyperparameters, change, classes)
        );
    }
}
