using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models.Robust.Listings;

namespace RbiPlatform.Assessment.Histories.PigRuns;

/// <summary>One pipeline's listed features of one day. Depths are shares of the wall.</summary>
/// <param name="Threshold">The shallowest depth that it reports, which stands for its reporting threshold.</param>
/// <param name="Sd">Its tool's stated error.</param>
/// <param name="IsSelective">As in <see cref="RunLook"/>.</param>
internal sealed record PigRun(DateOnly Date, double Threshold, double Sd, bool IsSelective)
{
    /// <summary>Depths are listed in whole per cent, so one that is shallower by this much rounds up.</summary>
    private const double HalfStep = 0.005;

    /// <summary>How much shallower it reads than the deepest-reading run of its line. Never negative.</summary>
    public double Shortfall { get; init; }

    /// <summary>Of its bias, before any comparison.</summary>
    public double BiasSd => RunBias.SdPerError * Sd;

    /// <summary>Whether a reading of a pipeline's feature comes from a run. A pit gauge's has no wall of its own.</summary>
    public static bool Lists(Reading reading) => reading.Flaw is { WallIsAssumed: false, WallMm: > 0 };

    public static double DepthOf(Reading listed) => 1 - listed.ThicknessMm / listed.Flaw!.WallMm;

    /// <summary>It lists only what reads thinner than this.</summary>
    public double ListedBelowMm(double soundMm) => soundMm * (1 - Threshold + HalfStep);

    public RunLook LookAt(double soundMm) =>
        new(
            Date.DayNumber,
            soundMm,
            ListedBelowMm(soundMm) - Shortfall * soundMm,
            (Sd * Sd + BiasSd * BiasSd) * soundMm * soundMm,
            IsSelective
        );
}
