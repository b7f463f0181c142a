namespace RbiPlatform.Models.GammaProcess;

/// <summary>API 581's three rates, at one, two and four times the estimate, updated by the readings. For comparison only.</summary>
internal static class DiscreteApiPrior
{
    /// <summary>The rate is once, twice or four times the estimate, with these probabilities.</summary>
    private static readonly (double Factor, double Prior)[] States = [(1, 0.5), (2, 0.3), (4, 0.2)];

    /// <summary>Each rate is weighed by the Gaussian likelihood of the readings, with the gamma process's moments at that rate.</summary>
    public static (double Rate, double Prior, double Posterior)[] Update(GammaWall wall, double estimate)
    {
        var logs = Array.ConvertAll(States, state =>
            Math.Log(state.Prior) + LogLikelihood(wall, estimate * state.Factor)
        );
        var weights = Array.ConvertAll(logs, log => Math.Exp(log - logs.Max()));
        return [.. States.Select((state, i) => (estimate * state.Factor, state.Prior, weights[i] / weights.Sum()))];
    }

    private static double LogLikelihood(GammaWall wall, double rate)
    {
        var filter = new MomentFilter(wall.StartMm, wall.StartSdMm, rate, 0, wall.Cov, wall.Drift);
        var sum = 0.0;
        foreach (var reading in wall.Readings)
        {
            sum += filter.Take(reading);
        }

        return sum;
    }
}
