using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.Tests.Threats;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Operating;

public sealed class ExcursionTests
{
    private static readonly DateOnly Start = new(2026, 1, 1);
    private static readonly EquipmentList Watched = EquipmentList.Empty.With(Run.Chloride);

    [Theory]
    [InlineData(3, false)]
    [InlineData(4, true)]
    public void Only_an_excursion_that_outlasts_its_allowance_is_an_alert(int days, bool isOpen)
    {
        var excursion = Report(Watched.Data(Start, days, 30).Data(Start.AddDays(days), 2, 10), days + 1)
            .Excursions.Single();

        Assert.Equal((days, isOpen, false), (excursion.Days, excursion.IsOpen, excursion.IsRunning));
    }

    [Fact]
    public void A_laboratory_sample_stands_until_the_next()
    {
        var list = Watched
            .Data(Start, 28, 10, every: 7)
            .Data(Start.AddDays(28), 14, 30, every: 7)
            .Data(Start.AddDays(42), 28, 11, every: 7);
        var report = Report(list, 70);

        Assert.Equal((Start.AddDays(28), 14), (report.Excursions.Single().From, report.Excursions.Single().Days));
        Assert.Equal((TagStates.Within, 0), (report.Windows.Single().State, report.Windows.Single().Gaps.Count));
        Assert.Equal(TagStates.Silent, Report(list, 90).Windows.Single().State);
    }

    [Fact]
    public void An_excursion_that_goes_silent_is_taken_to_last_as_long_again()
    {
        var report = Report(Watched.Data(Start, 10, 30), 60);

        Assert.Equal((20, 10), (report.Excursions.Single().Days, report.Excursions.Single().AssumedDays));
        Assert.Equal(
            new ProcessGap(Start.AddDays(10), Start.AddDays(60), TagStates.Silent),
            report.Windows.Single().Gaps[^1]
        );
    }

    [Fact]
    public void A_tag_that_is_flat_silent_or_without_data_is_not_called_calm()
    {
        WindowStanding Standing(EquipmentList list, int day) => Report(list, day).Windows.Single();

        Assert.Equal(
            (TagStates.Within, false),
            (Standing(Watched.Data(Start, 6, 10), 6).State, Standing(Watched.Data(Start, 6, 10), 6).IsBlind)
        );
        Assert.Equal(
            [TagStates.Flat, TagStates.Silent, TagStates.NoData],
            new[]
            {
                Standing(Watched.Data(Start, 7, 10), 7),
                Standing(Watched.Data(Start, 2, 10), 7),
                Standing(Watched, 7),
            }
                .Where(tag => tag.IsBlind)
                .Select(tag => tag.State)
        );
    }

    [Fact]
    public void A_report_of_an_earlier_day_sees_no_later_data() =>
        Assert.True(Report(Watched.Upset(Start), 9).Excursions.Single() is { Days: 10, IsRunning: true });

    [Theory]
    [InlineData("°C", 100, 125, "°F", 212, 257)]
    [InlineData("barg", 10, 15, "psig", 145.03774, 217.55661)]
    public void The_dose_is_the_same_in_any_unit(
        string unit,
        double limit,
        double value,
        string other,
        double otherLimit,
        double otherValue
    )
    {
        double Dose(string named, double high, double seen)
        {
            var window = Run.Chloride with { High = high, Unit = named };
            return EquipmentList.Empty.With(window).Data(Start, 1, seen).Process.TrackOf(window, Start).Outside[0].Dose;
        }

        Assert.Equal(0.5, Dose(unit, limit, value), 1e-6);
        Assert.Equal(0.5, Dose(other, otherLimit, otherValue), 1e-6);
    }

    [Fact]
    public void Calm_data_reach_no_circuit_and_an_excursion_reaches_its_own()
    {
        var before = Watched.Upset(Start);

        Assert.True(OperatingReach.Between(before, before.Data(Start.AddDays(230), 400, 12)).IsEmpty);
        Assert.Equal(["C"], OperatingReach.Between(before, before.Data(Start.AddDays(230), 1, 21)).Circuits);
    }

    [Fact]
    public void An_excursion_that_makes_a_threat_credible_reopens_it_until_an_engineer_has_judged_it_since()
    {
        var window = new OperatingWindow("TI", null, 200)
        {
            Id = "TI",
            Equipment = ["E"],
            Unit = "°C",
            Measures = "temperature",
        };
        var piece = new Piece("sulfur=no; hydrogen_mpa=0");
        EquipmentAssessment After(double celsius)
        {
            var list = piece.List.With(window).Data(Start, 5, celsius, "TI").Data(Start.AddDays(5), 1, 150, "TI");
            return ModelVersion
                .Newest.AssessEquipment("E", new PlantEquipment(list, piece.Plant.Settings), [], Piece.Today)
                .Single();
        }

        Assert.Empty(After(250).Unscreened);
        var reopened = After(420).Unscreened.Single();
        Assert.Equal("creep", reopened.Id);
        Assert.Contains(
            "TI was outside its window (at most 200 °C) for 5 days from 2026-01-01, and reached 420 °C",
            reopened.Question,
            StringComparison.Ordinal
        );
        Assert.NotEqual(RiskLevel.Low, After(420).Level);

        piece.Judge("creep", Verdicts.RuledOut);
        Assert.Empty(After(420).Unscreened);

        var sentLater = new Stamp(DateTimeOffset.MaxValue.AddDays(-1), "Ian");
        DaySummary[] hot =
        [
            .. Enumerable.Range(-9, 2).Select(day => new DaySummary(Start.AddDays(day), 24, [0, 1_440], [420])),
        ];
        var late = piece.List.With(window).With([new ProcessSummarised(Guid.Empty, "TI", null, hot, "", sentLater)]);
        var plant = new PlantEquipment(late, piece.Plant.Settings);
        Assert.Single(ModelVersion.Newest.AssessEquipment("E", plant, [], Piece.Today).Single().Unscreened);
    }

    [Fact]
    public void Days_whose_samples_were_mostly_bad_are_a_gap()
    {
        var patchy = Enumerable
            .Range(5, 10)
            .Select(day => new DaySummary(Start.AddDays(day), 1, [0, 60], [10 + 0.1 * day]) { IsMostlyBad = true });
        var list = EquipmentList
            .Empty.With(Run.Chloride)
            .Data(Start, 5, 10)
            .With([new ProcessSummarised(Guid.Empty, "CL", null, [.. patchy], "", Circuit.Stamp)]);

        Assert.Equal(Start.AddDays(5), Report(list, 14).Windows.Single().Gaps.Single().From);
    }

    [Fact]
    public void Whatever_a_tag_can_measure_is_a_column_of_the_list() =>
        Assert.Empty(
            Measured
                .All.Select(one => one.Header)
                .Except(ModelVersion.Newest.EquipmentFields.Select(field => field.Header))
        );

    private static ProcessReport Report(EquipmentList list, int day) =>
        ProcessReports.Of(list.Process, Start.AddDays(day));
}
