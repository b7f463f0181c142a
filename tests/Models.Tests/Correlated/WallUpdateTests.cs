using MathNet.Numerics.LinearAlgebra;
using RbiPlatform.Models.Correlated;
using static RbiPlatform.Models.Tests.Correlated.Circuits;

namespace RbiPlatform.Models.Tests.Correlated;

public class WallUpdateTests
{
    [Fact]
    public void Walls_of_different_ages_follow_the_textbook_formula()
    {
        var model = Model(7, location: i => new(0.6 * i, 8 + i, 0.15));
        var readings = Surveys(model, 5, 0.6, seed: 3);
        double Prior(Probe a, Probe b)
        {
            var ageOfA = a.Time - (0.6 * a.Location);
            var ageOfB = b.Time - (0.6 * b.Location);
            var t = Math.Min(ageOfA, ageOfB);
            var u = Math.Max(ageOfA, ageOfB);
            var k =
                0.2
                + (0.5 * Math.Exp(-0.2 * Math.Abs(a.Location - b.Location)))
                + (a.Location % 3 == b.Location % 3 ? 0.1 : 0)
                + (a.Location == b.Location ? 0.2 : 0);
            return k * (0.04 + (0.004 * t * u) + (0.05 * t) + (0.0003 * t * t * ((3 * u) - t) / 6));
        }

        double Mean(Probe probe) => 8 + probe.Location - (0.15 * (probe.Time - (0.6 * probe.Location)));
        var covariance = Matrix<double>.Build.Dense(readings.Length, readings.Length, (i, j) =>
            Prior(readings[i].Probe, readings[j].Probe) + (i == j ? 0.16 * 0.16 : 0)
        );
        var residuals = Vector<double>.Build.DenseOfEnumerable(
            readings.Select(reading => reading.ThicknessMm - Mean(reading.Probe))
        );

        var tracks = WallTrack.Of(WallUpdate.Of(model, readings, holdSurprises: false), [11]);

        foreach (var probe in model.Everywhere(11).Concat(model.Everywhere(30)))
        {
            var link = Vector<double>.Build.DenseOfEnumerable(readings.Select(reading => Prior(probe, reading.Probe)));
            var state = tracks[probe.Location].At(probe.Time);
            Assert.Equal(Mean(probe) + (link * covariance.Solve(residuals)), state.WallMm, 1e-9);
            Assert.Equal(Prior(probe, probe) - (link * covariance.Solve(link)), state.WallVariance, 1e-9);
        }
    }

    [Fact]
    public void Filtering_survey_by_survey_equals_conditioning_on_everything_at_once() =>
        Assert.All(Enumerable.Range(0, 40), seed =>
        {
            var parameters = Parameters with
            {
                ErrorKernel = [new(0.4)],
                Interventions = [new(3.3, 0.1, 0.01, 0.05), new(12, -0.05, 0.002, 0)],
            };
            var model = Model(9, parameters, i =>
                new(
                    0.15,
                    [
                        new(0, 8, OwnLevelVariance: i == 1 ? 25 : 0),
                        .. i % 4 == 0 ? [new Life(2 + (i / 2.0), 9, 0, i == 4 ? 0.02 : 0)] : Array.Empty<Life>(),
                    ]
                )
            );
            var readings = Surveys(model, 7, 0.6, seed);
            readings[seed % 20] = readings[seed % 20] with
            {
                ThicknessMm = readings[seed % 20].ThicknessMm + (seed % 2 == 0 ? -3 : 3),
            };
            Probe[] probes = [.. model.Everywhere(14), .. model.Everywhere(11, Quantity.Rate)];

            WallPosterior once = WallUpdate.Of(model, readings, true).Posterior,
                filtered = WallUpdate.Of(model, readings, true, batchSize: 4).Posterior;

            Assert.NotNull(filtered.Prior.From);
            AssertClose(once.About(probes).Mean, filtered.About(probes).Mean, 1e-9);
            AssertClose(once.About(probes).Variance, filtered.About(probes).Variance, 1e-9);
            AssertClose(
                once.Covariance(once.About(probes))[4].ToArray(),
                filtered.Covariance(filtered.About(probes))[4].ToArray(),
                1e-9
            );
        });

    [Fact]
    public void The_filter_takes_locations_that_are_installed_along_the_way()
    {
        var model = Model(6, location: i => new(1.5 * i, 8, 0.15));
        var readings = Surveys(model, 8, 0.8, seed: 5);

        var filtered = WallUpdate.Of(model, readings, false, batchSize: 3).Posterior.About(model.Everywhere(12));
        var once = new WallPosterior(new(model, ByDate: true), readings).About(model.Everywhere(12));

        AssertClose(once.Mean, filtered.Mean, 1e-9);
        AssertClose(once.Variance, filtered.Variance, 1e-9);
    }

    [Fact]
    public void The_shortcut_for_repeated_surveys_gives_the_general_answer_even_at_unread_walls_of_other_ages()
    {
        var parameters = Parameters with { Interventions = [new(4, 0.1, 0.01, 0.05)] };
        var model = Model(9, parameters, i => i % 3 > 0 ? new(0, 8, 0.15) : new(0.2, [new(0.1 * i, 9, 1), new(6, 10)]));
        Observation[] repeated = [.. Surveys(model, 5, 1, seed: 4).Where(reading => reading.Location % 3 > 0)],
            reordered = [repeated[1], repeated[0], .. repeated[2..]];
        Probe[] probes = [.. model.Everywhere(5), .. model.Everywhere(12), .. model.Everywhere(11, Quantity.Rate)];

        WallPosterior quick = new(new(model), repeated),
            general = new(new(model), reordered);

        Assert.Equal(
            (true, false),
            (
                RepeatedSurveys.Find(new(model), repeated) is not null,
                RepeatedSurveys.Find(new(model), reordered) is not null
            )
        );
        AssertClose(general.About(probes).Mean, quick.About(probes).Mean, 1e-10);
        AssertClose(general.About(probes).Variance, quick.About(probes).Variance, 1e-10);
        AssertClose(
            general.Covariance(general.About(probes))[12].ToArray(),
            quick.Covariance(quick.About(probes))[12].ToArray(),
            1e-10
        );
    }

    [Theory]
    [InlineData(0.0, true)]
    [InlineData(0.7, false)]
    public void Covariances_between_two_days_are_mirrored_only_where_they_are_symmetric(double lateStart, bool mirrored)
    {
        var model = Model(120, Parameters, i => new(i % 3 > 0 ? 0 : lateStart, 8, 0.15));
        Observation[] readings = [.. Surveys(model, 3, 1, seed: 4).Where(reading => reading.Location % 3 > 0)];
        var posterior = new WallPosterior(new(model), readings);
        var soon = posterior.About(model.Everywhere(11));
        var later = posterior.About(model.Everywhere(14));

        var covariance = posterior.Covariance(soon, later);

        Assert.Equal(mirrored, RepeatedSurveys.Find(new(model), readings)!.IsSymmetric(soon.Probes, later.Probes));
        var both = posterior.About([.. soon.Probes, .. later.Probes]);
        for (var row = 0; row < 120; row++)
        {
            double[] expected =
            [
                .. Enumerable.Range(120, 120).Select(column => posterior.Covariance(both, row, column)),
            ];
            AssertClose(expected, covariance[row].ToArray(), 1e-10);
        }
    }

    [Fact]
    public void The_order_of_the_readings_does_not_matter()
    {
        var model = Model(10);
        var readings = Surveys(model, 4, 0.7, seed: 8);
        readings[^3] = readings[^3] with { ThicknessMm = 2 };

        var forward = WallUpdate.Of(model, readings, true).Posterior.About(model.Everywhere(12));
        var backward = WallUpdate.Of(model, [.. readings.Reverse()], true).Posterior.About(model.Everywhere(12));

        AssertClose(forward.Mean, backward.Mean, 1e-9);
    }

    [Fact]
    public void A_replacement_renews_the_wall_and_keeps_the_rate()
    {
        var model = Model(1, Independent);
        Observation[] fast = [.. Enumerable.Range(1, 8).Select(year => new Observation(0, year, 8 - (0.3 * year)))];
        var before = WallTrack.Of(WallUpdate.Of(model, fast, false), [])[0].At(9);

        var after = WallTrack
            .Of(WallUpdate.Of(model.With([model.Locations[0].With(new(9, 10))]), fast, false), [])[0]
            .At(9);

        Assert.Equal((10, 0.04), (Math.Round(after.WallMm, 9), Math.Round(after.WallVariance, 9)));
        Assert.Equal(before.RateMmPerYear, after.RateMmPerYear, 1e-9);
        Assert.True(after.RateMmPerYear > 0.2);
    }

    [Fact]
    public void A_planned_intervention_changes_the_forecast_from_its_date()
    {
        WallTrack Track(params Intervention[] changes) =>
            WallTrack.Of(WallUpdate.Of(Model(1, Independent with { Interventions = changes }), [], false), [])[0];
        WallTrack plain = Track(),
            changed = Track(new Intervention(5, 0.2, 0.01, 0.3));

        Assert.Equal(plain.At(4), changed.At(4));
        Assert.Equal(plain.At(8).WallMm - (0.2 * 3), changed.At(8).WallMm, 1e-9);
        Assert.Equal(plain.At(8).WallVariance + 0.3 + (0.01 * 9), changed.At(8).WallVariance, 1e-9);
    }

    [Fact]
    public void Errors_that_a_survey_shares_do_not_average_out()
    {
        var alike = Parameters with { Kernel = [new(1)], InitialLevelVariance = 1e4 };
        Observation[] survey = [.. Enumerable.Range(0, 50).Select(i => new Observation(i, 1, 8))];
        double Variance(WallParameters parameters) =>
            Plain(Model(50, parameters), survey).About([new(0, 1)]).Variance[0];

        Assert.Equal(0.0256 / 50, Variance(alike), 1e-7);
        Assert.Equal(0.0256 * (0.5 + (0.5 / 50)), Variance(alike with { ErrorKernel = [new(0.5)] }), 1e-7);
    }

    [Theory]
    [InlineData(-3, false)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void A_thin_surprise_moves_its_neighbours_as_far_as_any_unsurprising_reading_could_and_a_thick_one_not_at_all(
        double offsetMm,
        bool confirmed
    )
    {
        var model = Model(12);
        var readings = Surveys(model, 4, 1, seed: 2);
        var odd = readings[^6] = readings[^6] with
        {
            ThicknessMm = readings[^6].ThicknessMm + offsetMm,
            Confirmed = confirmed,
        };
        Observation[] others = [.. readings.Where(reading => reading != odd)];
        var without = Plain(model, others).About(model.Everywhere(odd.Time));
        var borderline = odd with
        {
            ThicknessMm = without.Mean[odd.Location] - (3.0902323 * Math.Sqrt(without.Variance[odd.Location] + 0.0256)),
        };
        var expected =
            offsetMm < 0 ? Plain(model, [.. others, borderline]).About(model.Everywhere(odd.Time)).Mean : without.Mean;

        var update = WallUpdate.Of(model, readings, holdSurprises: true);

        var mean = update.Posterior.About(model.Everywhere(odd.Time)).Mean;
        var held = offsetMm > 0 && !confirmed;
        Assert.Equal(
            (offsetMm < 0 ? Departure.Thin : Departure.Thick, held),
            (update.Scores[^6].Surprise, update.Scores[^6].IsHeld)
        );
        Assert.Single(update.Scores, score => score.Surprise != Departure.None);
        Assert.Equal(without.Mean[odd.Location], update.Scores[^6].ExpectedMm, 1e-9);
        Assert.Equal(held ? without.Mean[odd.Location] : odd.ThicknessMm, mean[odd.Location], 1e-9);
        Assert.Equal(expected[odd.Location + 1], mean[odd.Location + 1], 1e-7);
    }

    [Fact]
    public void A_circuit_above_the_size_limit_is_refused() =>
        Assert.Contains(
            "at most 3000 locations",
            Assert.Throws<ModelRefusedException>(() => Model(3001)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(-1, "x", 0.1, 1, null, "weight")]
    [InlineData(1, "x", -0.1, 1, null, "decay")]
    [InlineData(1, "x", 0.1, 2.5, null, "power")]
    [InlineData(1, "x", 0.1, 1.5, 4.0, "period")]
    [InlineData(1, "depth", 0.1, 1, null, "W0 has no value in the register column 'depth'")]
    [InlineData(1, "group", 0.1, 1, null, "W0 has 'g0' there")]
    public void An_invalid_kernel_is_refused_with_its_cause(
        double weight,
        string coordinate,
        double decay,
        double power,
        double? period,
        string cause
    )
    {
        var parameters = Parameters with
        {
            Kernel =
            [
                new(weight)
                {
                    Coordinate = coordinate,
                    Decay = decay,
                    Power = power,
                    Period = period,
                },
            ],
        };
        Assert.Contains(
            cause,
            Assert.Throws<ModelRefusedException>(() => Model(4, parameters)).Message,
            StringComparison.Ordinal
        );
    }
}
