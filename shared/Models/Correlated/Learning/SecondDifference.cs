namespace RbiPlatform.Models.Correlated.Learning;

/// <summary>
/// Three successive readings of one wall, combined so that its level and its rate cancel (Randell et al. 2010, appendix A).
/// For readings at t − l, t − k and t it is k(Y_t − Y_{t−l}) − l(Y_t − Y_{t−k}).
/// </summary>
internal sealed class SecondDifference
{
    private readonly Observation[] readings;
    private readonly double[] weights;

    private SecondDifference(Observation first, Observation middle, Observation last)
    {
        double l = last.Time - first.Time,
            k = last.Time - middle.Time;
        readings = [first, middle, last];
        weights = [-k, l, k - l];
    }

    public int Location => readings[0].Location;

    /// <summary>Those of one location's readings. None spans a replacement, and of a day's repeated readings only the first is used.</summary>
    public static SecondDifference[] Of(WallModel model, IEnumerable<Observation> series)
    {
        var lives = series
            .OrderBy(reading => reading.Time)
            .DistinctBy(reading => reading.Time)
            .GroupBy(reading => model.Locations[reading.Location].LifeAt(reading.Probe));
        var triples = lives.SelectMany(life => life.Zip(life.Skip(1), life.Skip(2)));
        return [.. triples.Select(three => new SecondDifference(three.First, three.Second, three.Third))];
    }

    /// <summary>The value, less what known interventions make of it.</summary>
    public double Value(WallPrior prior) =>
        readings.Select((reading, i) => weights[i] * (reading.ThicknessMm - prior.Mean(reading.Probe))).Sum();

    /// <summary>The covariance with another, with or without the reading errors.</summary>
    public double Covariance(SecondDifference other, WallPrior prior, bool withErrors = true)
    {
        var total = 0.0;
        for (var i = 0; i < 3; i++)
        {
            for (var j = 0; j < 3; j++)
            {
                var a = readings[i];
                var b = other.readings[j];
                var error = withErrors ? prior.Model.ErrorCovariance(a, b, sameReading: a.Probe == b.Probe) : 0;
                total += weights[i] * other.weights[j] * (prior.Covariance(a.Probe, b.Probe) + error);
            }
        }

        return total;
    }
}
