using CsCheck;
using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Tests.Fitness;

public sealed class ThinAreaTests
{
    private const double MmPerInch = 25.4,
        MpaPerPsi = 0.006894757;

    private static readonly ThinArea Pipe = new("A", 812.8, 19.1, 13.4, 203.2)
    {
        YieldStrengthMpa = 448,
        TensileStrengthMpa = 530.9,
        DesignFactor = 0.72,
    };

    /// <summary>Check cases of ASME B31G-1991, appendix A, which prints whole psi.</summary>
    [Theory]
    [InlineData(30, 0.438, 0.1, 7.5, 52_000, 0.72, 1_093)]
    [InlineData(20, 0.25, 0.18, 10, 35_000, 0.5, 284)]
    [InlineData(24, 0.432, 0.3, 30, 52_000, 0.72, 453)]
    [InlineData(24, 0.281, 0.08, 15, 52_000, 0.72, 690)]
    public void B31G_gives_the_standards_printed_pressures(
        double diameter,
        double wall,
        double depth,
        double length,
        double yield,
        double factor,
        double psi
    )
    {
        var area = new ThinArea("F", diameter * MmPerInch, wall * MmPerInch, depth * MmPerInch, length * MmPerInch)
        {
            YieldStrengthMpa = yield * MpaPerPsi,
            DesignFactor = factor,
        };

        Assert.Equal(psi, Assess(area).B31G!.SafePressureMpa!.Value / MpaPerPsi, tolerance: 1.2);
    }

    [Fact]
    public void The_other_methods_match_independent_values()
    {
        var result = Assess(Pipe);

        Assert.Equal(15.4867, result.ModifiedB31G!.FailurePressureMpa!.Value, 3);
        Assert.Equal(15.8663, result.DnvRpF101!.FailurePressureMpa!.Value, 3);
        Assert.Equal(0.5109, result.Api579!.RemainingStrengthFactor!.Value, 3);
    }

    [Fact]
    public void A_method_outside_its_range_gives_no_number_and_says_why()
    {
        var deep = Assess(Pipe with { DepthMm = 0.83 * Pipe.WallMm, OperatingPressureMpa = 0.1 });
        var head = Assess(Pipe with { Shape = ComponentShape.EllipsoidalHead });

        Assert.True(
            deep is { MustRepair: true, ModifiedB31G: null, Api579: null, B31G.Fit: false, DnvRpF101.Fit: false }
        );
        Assert.Contains("Modified B31G holds only to a depth of 80% of the wall.", deep.Notes);
        Assert.All(ThinAreaMethod.All, method => Assert.Null(method.Pick(head)));
        Assert.All(ThinAreaMethod.All, method => Assert.Null(method.Pick(Assess(Pipe with { DepthMm = Pipe.WallMm }))));
        Assert.Null(Assess(Pipe with { LengthMm = 2_500 }).Api579);
        Assert.Throws<RefusedException>(() => Assess(Pipe with { DepthMm = 20 }));
    }

    [Fact]
    public void A_deeper_patch_is_never_stronger()
    {
        Gen.Select(Gen.Double[0, 0.99], Gen.Double[0, 0.3], Gen.Double[5, 3_000])
            .ForAll(300, drawn =>
            {
                var (share, more, length) = drawn;
                var area = Pipe with { DepthMm = share * Pipe.WallMm, LengthMm = length, AllowableStressMpa = 200 };
                var before = Assess(area);
                var after = Assess(area with { DepthMm = Math.Min(1, share + more) * Pipe.WallMm });
                Assert.All(ThinAreaMethod.All, method =>
                    Assert.True(
                        (method.Pick(after)?.SafePressureMpa ?? 0)
                            <= (method.Pick(before)?.SafePressureMpa ?? 0) + 1e-12
                    )
                );
            });
    }

    [Fact]
    public void It_is_fit_until_the_day_on_which_the_safe_pressure_meets_the_operating_one()
    {
        var area = Pipe with { DepthMm = 8, RateMmPerYear = 0.5, OperatingPressureMpa = 12, Measured = Circuit.Today };
        var last = Assess(area).DnvRpF101!.FitUntil!.Value;

        Assert.Equal(12, ThinAreas.Assess(area, last).DnvRpF101!.SafePressureMpa!.Value, 2);
        Assert.False(ThinAreas.Assess(area, last.AddDays(1)).DnvRpF101!.Fit);
    }

    private static ThinAreaResult Assess(ThinArea area) => ThinAreas.Assess(area, Circuit.Today);
}
