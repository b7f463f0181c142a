using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Correlated.Simulation;

namespace RbiPlatform.Models.Tests.Correlated;

internal static class SimulatedReadings
{
    /// <summary>One seeded draw of readings at the probes, which are in order of time, from what is believed so far.</summary>
    public static Observation[] Draw(WallPosterior belief, Probe[] probes, int seed)
    {
        var walls = belief.About(probes);
        var errors = new GaussianDraws(belief.CovarianceOfReadings(walls), seed).Next(1);
        return
        [
            .. probes.Select((probe, i) => new Observation(probe.Location, probe.Time, walls.Mean[i] + errors[0, i])),
        ];
    }

    public static Observation[] Draw(WallModel model, Probe[] probes, int seed) =>
        Draw(new WallPosterior(new(model), []), probes, seed);
}
