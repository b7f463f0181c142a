namespace RbiPlatform.Models.ThinAreas;

/// <summary>API 579-1 part 5, level 1: the check along the axis of a cylinder.</summary>
/// <param name="Allowance">The loss that is still to come, which is taken off the flaw and the sound wall alike.</param>
internal readonly record struct Api579Level1(MetalLoss Flaw, double Allowance)
{
    /// <summary>Level 1 does not apply where a smaller share of the wall remains.</summary>
    public const double LeastRemainingShare = 0.2;

    /// <summary>Nor to a flaw with a greater <see cref="Lambda"/>.</summary>
    public const double LongestLambda = 20;

    /// <summary>Nor where less than this remains of a pipe.</summary>
    public const double LeastPipeWallMm = 1.3;

    /// <summary>Nor where less than this remains of a vessel.</summary>
    public const double LeastVesselWallMm = 2.5;

    /// <summary>Below this remaining strength factor, the working pressure is reduced in proportion.</summary>
    private const double AllowableStrengthFactor = 0.9;

    /// <summary>Of the shell parameter, λ = 1.285 L / √(D t), with D the inside diameter.</summary>
    private const double ShellParameterFactor = 1.285;

    /// <summary>The coefficients of the Folias factor of a cylinder, in rising powers of λ.</summary>
    private static readonly double[] FoliasTerms =
    [
        1.0010,
        -0.014195,
        0.29090,
        -0.096420,
        0.020890,
        -0.0030540,
        2.9570e-4,
        -1.8462e-5,
        7.1553e-7,
        -1.5631e-8,
        1.4656e-10,
    ];

    public double SoundWall => Flaw.Wall - Allowance;

    public double RemainingWall => SoundWall - Flaw.Depth;

    /// <summary>Rt in the standard.</summary>
    public double RemainingShare => RemainingWall / SoundWall;

    public double Lambda => ShellParameterFactor * Flaw.Length / Math.Sqrt((Flaw.Diameter - 2 * Flaw.Wall) * SoundWall);

    /// <summary>
    /// The polynomial is the Folias factor itself, not its square. Near zero it dips below 1, which is not real.
    /// </summary>
    public double RemainingStrengthFactor()
    {
        var folias = Math.Max(1, MathNet.Numerics.Polynomial.Evaluate(Lambda, FoliasTerms));
        return RemainingShare / (1 - (1 - RemainingShare) / folias);
    }

    /// <param name="soundPressure">What the sound wall may hold.</param>
    public double WorkingPressure(double soundPressure) =>
        soundPressure * Math.Min(1, RemainingStrengthFactor() / AllowableStrengthFactor);
}
