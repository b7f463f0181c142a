using System.Text.Json;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Tests.Updating;

public sealed class RateChangeTests
{
    private const string Off = """{"gamma": {"rateChangeFactor": 1}}""";

    private static readonly DateOnly Later = new(2026, 1, 1);

    [Theory]
    [InlineData(Circuit.Robust)]
    [InlineData(Circuit.Gamma)]
    public void A_wall_that_was_not_read_is_brought_forward_when_its_neighbours_quicken(string model)
    {
        var warned = Quickened(model);
        var unwarned = Quickened(PlantSettings.Parse(model).With(Off).Json);
        var summary = warned.Assess(Later).Circuits[0];

        Assert.InRange(summary.Gamma!.RateChangeFactor, 2.3, 4.5);
        Assert.InRange(summary.Gamma.RateChangeDate!.Value.Year, 2018, 2022);
        Assert.Contains(summary.Notes, note => note.Contains("change of process", StringComparison.Ordinal));
        var lastMm = warned.Assess("P11", Later).LastReading!.ThicknessMm;
        Assert.Equal(lastMm - 6 * 3 * (12 - lastMm) / 20, warned.Assess("P11", Later).ThicknessMm!.Mean, 0.6);
        Assert.InRange(
            unwarned.Assess("P11", Later).ThicknessMm!.Mean - warned.Assess("P11", Later).ThicknessMm!.Mean,
            0.5,
            3
        );
        Assert.True(
            warned.Assess("P11", Later).NextInspection!.Date < unwarned.Assess("P11", Later).NextInspection!.Date
        );
    }

    [Fact]
    public void The_change_that_is_shown_is_named_as_learned_and_reproduces_the_result_as_settings()
    {
        var learned = Quickened(Circuit.Gamma).Assess(Later);
        var given = Quickened(
                JsonSerializer.Serialize(
                    new { learned.Circuits[0].MeasurementSdMm, learned.Circuits[0].Gamma },
                    ProductJson.Results
                )
            )
            .Assess(Later);
        Assert.Contains("gamma.rateChangeFactor", learned.Circuits[0].Learned);
        Assert.Equal(learned.Components.Select(c => c.Horizon), given.Components.Select(c => c.Horizon));
    }

    [Fact]
    public void One_pit_or_a_thin_survey_that_the_next_outvotes_is_not_a_change_of_rate()
    {
        Assert.Null(new Circuit().Read("P0", new(2020, 12, 1), 5).Assess().Circuits[0].Gamma!.RateChangeDate);
        Assert.Null(new Circuit(year => year == 2016 ? -1.2 : 0).Assess().Circuits[0].Gamma!.RateChangeDate);
    }

    [Fact]
    public void A_latest_survey_that_reads_thin_everywhere_is_believed()
    {
        var usual = new Circuit().Assess("P0");
        var thin = new Circuit(year => year == 2020 ? -0.6 : 0).Assess("P0");

        Assert.True(thin.ThicknessMm!.Mean < usual.ThicknessMm!.Mean - 0.5);
        Assert.True(thin.RateMmPerYear!.Mean > 1.5 * usual.RateMmPerYear!.Mean);
    }

    [Fact]
    public void A_known_change_multiplies_the_loss_from_its_day_on()
    {
        var steady = new Circuit { Settings = Circuit.Gamma }.Assess("P0", Later);
        var doubled = new Circuit
        {
            Settings = """{"model": "gamma", "gamma": {"rateChangeDate": "2022-01-01", "rateChangeFactor": 2}}""",
        }.Assess("P0", Later);
        Assert.Equal(2 * steady.RateMmPerYear!.Mean, doubled.RateMmPerYear!.Mean, 0.005);
        Assert.Equal(steady.ThicknessMm!.Mean - 4 * steady.RateMmPerYear.Mean, doubled.ThicknessMm!.Mean, 0.02);
    }

    [Fact]
    public void The_factor_of_a_change_whose_day_is_given_is_learned() =>
        Assert.Equal(
            3,
            Quickened("""{"gamma": {"rateChangeDate": "2020-01-01"}}""")
                .Assess(Later)
                .Circuits[0]
                .Gamma!.RateChangeFactor,
            0.35
        );

    [Fact]
    public void A_model_given_in_full_looks_for_no_change()
    {
        const string Full =
            """{"measurementSdMm": 0.1, "gamma": {"cov": 0.3, "priorShape": 5, "priorScale": 1.5, "initialOffsetMm": 0, "initialSdMm": 0.1}}""";
        var gamma = Quickened(Full).Assess(Later).Circuits[0].Gamma!;
        Assert.Equal((1, 0), (gamma.RateChangeFactor, gamma.SurveySdMm));
    }

    [Fact]
    public void A_factor_without_its_day_is_refused() =>
        Assert.Contains(
            "gamma.rateChangeDate",
            Assert
                .Throws<RefusedException>(() =>
                    new Circuit { Settings = """{"gamma": {"rateChangeFactor": 2}}""" }.Plant()
                )
                .Message,
            StringComparison.Ordinal
        );

    /// <summary>From 2020 the rate triples. Eight of the twelve walls have been read twice since.</summary>
    private static Circuit Quickened(string settings)
    {
        var circuit = new Circuit { Settings = settings };
        foreach (var wall in circuit.Plant().Components.Take(8))
        {
            var last = wall.Readings[^1].Reading.ThicknessMm;
            foreach (var years in (int[])[2 + wall.Details.Id[^1] % 2, 5])
            {
                circuit.Read(
                    wall.Details.Id,
                    new(2020 + years, 1, 1),
                    Math.Round(last - 3 * years * (12 - last) / 20, 1)
                );
            }
        }

        return circuit;
    }
}
