using CsCheck;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Safeguarding;

/// <summary>What must hold of any small circuit, whatever its model.</summary>
public sealed class SafeguardPropertyTests
{
    private const int Cases = 60;

    /// <summary>
    /// A thick surprise is held out, so it is no ground for comparison: a plausible reading is rightly safer.
    /// </summary>
    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void A_thinner_latest_reading_never_makes_a_wall_look_safer(string model) =>
        Gen.Select(Gen.Int, Gen.Double[0, 2], Gen.Double[0.1, 2])
            .ForAll(Cases, drawn =>
            {
                var (seed, thinMm, thinnerMm) = drawn;
                var circuit = RandomCircuit.From(seed, model).ThinnerBy(thinMm);
                var before = circuit.Assess();
                if (!before.Flags.Contains(ComponentFlags.SurpriseThick))
                {
                    AssertNoSafer(before, circuit.ThinnerBy(thinnerMm).Assess());
                }
            });

    /// <summary>
    /// A paper's model given in full takes a recheck as the new evidence that it is, so it has no part here.
    /// </summary>
    [Theory]
    [MemberData(nameof(Circuit.LearningModels), MemberType = typeof(Circuit))]
    public void A_recheck_that_confirms_a_thin_reading_never_makes_a_wall_look_safer(string model) =>
        Gen.Select(Gen.Int, Gen.Double[0.8, 3], Gen.Int[1, 30], Gen.Double[-0.2, 0.2])
            .ForAll(Cases, drawn =>
            {
                var (seed, thinMm, days, riseMm) = drawn;
                var circuit = RandomCircuit.From(seed, model).ThinnerBy(thinMm);
                var before = circuit.Assess();
                var after = circuit.Rechecked(days, riseMm).Assess();
                if (!before.Flags.Contains(ComponentFlags.SurpriseThick))
                {
                    AssertNoSafer(before, after);
                    Assert.True(IsAlarmed(after) || !IsAlarmed(before));
                }
            });

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void A_higher_consequence_never_makes_a_wall_look_safer(string model) =>
        Gen.Select(Gen.Int, Gen.Double[3, 7], Gen.Double[1, 30])
            .ForAll(Cases / 2, drawn =>
            {
                var (seed, decades, factor) = drawn;
                ComponentAssessment At(double cost) =>
                    RandomCircuit
                        .From(seed, model)
                        .With(wall =>
                            wall with
                            {
                                Details = wall.Details with
                                {
                                    FailureCost = cost,
                                    InspectionCost = 500,
                                    ReplacementCost = 5_000,
                                    CorrosionAllowanceMm = 2,
                                },
                            }
                        )
                        .Assess();

                AssertNoSafer(At(Math.Pow(10, decades)), At(factor * Math.Pow(10, decades)));
            });

    [Theory]
    [MemberData(nameof(Circuit.EveryModel), MemberType = typeof(Circuit))]
    public void Every_safeguard_holds_even_with_a_deferral(string model) =>
        Gen.Select(Gen.Int, Gen.Double[-3, 4], Gen.Int[1, 3650])
            .ForAll(Cases, drawn =>
            {
                var (seed, thinMm, days) = drawn;
                var deferral = new InspectionDeferred(
                    RandomCircuit.Today,
                    RandomCircuit.Today.AddDays(days),
                    "No access",
                    Circuit.Stamp
                );
                var circuit = RandomCircuit.From(seed, model).ThinnerBy(thinMm).With(wall => wall.With(deferral)!);
                foreach (var (history, figures) in circuit.Components.Zip(circuit.AssessAll()))
                {
                    AssertSafeguards(
                        [.. history.Readings.Select(recorded => recorded.Reading)],
                        history.Details.MinimumMm!.Value,
                        figures
                    );
                }
            });

    [Theory]
    [MemberData(nameof(Circuit.LearningModels), MemberType = typeof(Circuit))]
    public void Risk_never_falls_as_time_passes(string model) =>
        Gen.Select(Gen.Int, Gen.Double[-1, 4])
            .ForAll(Cases, drawn =>
            {
                var figures = RandomCircuit.From(drawn.Item1, model).ThinnerBy(drawn.Item2).Assess();
                double[] probabilities =
                [
                    figures.FailureProbability!.Value,
                    .. figures.Outlook.Select(point => point.FailureProbability),
                ];

                Assert.All(probabilities.Zip(probabilities.Skip(1)), pair =>
                    Assert.True(pair.Second >= pair.First - 1e-12)
                );
            });

    /// <summary>The code's life is worked out here by hand, from the raw readings.</summary>
    private static void AssertSafeguards(Reading[] readings, double minimumMm, ComponentAssessment figures)
    {
        var last = readings[^1];
        var due = figures.NextInspection!;
        if (last.ThicknessMm < minimumMm)
        {
            Assert.Equal((Safeguards.BelowMinimum, RiskLevel.High), (due.Safeguard, figures.Risk!.Level));
            Assert.Contains(ComponentFlags.BelowMinimum, figures.Flags);
            Assert.True(due.Date <= last.Date);
        }
        else if (readings.Length > 1)
        {
            double RateSince(Reading earlier) =>
                (earlier.ThicknessMm - last.ThicknessMm) / Years.Between(earlier.Date, last.Date);
            var rate = Math.Max(RateSince(readings[0]), RateSince(readings[^2]));
            Assert.True(
                rate <= 0 || Years.Between(last.Date, due.Date) <= (last.ThicknessMm - minimumMm) / rate + 1e-6
            );
        }
    }

    private static bool IsAlarmed(ComponentAssessment wall) =>
        wall.Surprises.Any(reading => reading.Surprise == Surprise.Thin && reading.Date >= RandomCircuit.LastSurvey);

    /// <summary>All that is overdue is equally due now.</summary>
    private static void AssertNoSafer(ComponentAssessment before, ComponentAssessment after)
    {
        var latestAllowed = new[] { before.NextInspection!.Date, RandomCircuit.Today }.Max();
        Assert.InRange(after.NextInspection!.Date, DateOnly.MinValue, latestAllowed);
        Assert.InRange(after.Risk!.Level, before.Risk!.Level, RiskLevel.High);
    }
}
