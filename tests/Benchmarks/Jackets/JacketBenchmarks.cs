using BenchmarkDotNet.Attributes;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Benchmarks.Jackets;

/// <summary>The size of the paper's industrial example. No two members are alike, and every exposure reaches every one.</summary>
[MemoryDiagnoser]
public class JacketBenchmarks
{
    private readonly JacketHistory jacket = new(
        "simulated",
        new(1980, 2.3)
        {
            FromYear = 2005,
            ToYear = 2034,
            HurricaneFactor = 0.8,
        },
        [
            .. Enumerable
                .Range(0, 220)
                .Select(i => new JacketMember(
                    $"m{i}",
                    (MemberOrientation)(i % 3),
                    MemberZone.Splash,
                    12 + i / 10.0,
                    0.3 + i / 400.0,
                    1 + i / 5.0
                )
                {
                    LastInspection = 2003,
                    LastCoating = 1995 + i % 8,
                    MarineGrowthMm = i / 2.0,
                }),
        ],
        new()
    );

    [Benchmark]
    public JacketPlan Plan220MembersFor30Years() => JacketPlanner.Plan(jacket, new(2005, 1, 1));
}
