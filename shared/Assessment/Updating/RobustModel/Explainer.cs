using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Robust;

namespace RbiPlatform.Assessment.Updating.RobustModel;

/// <summary>
/// Puts the live explanations of a wall's readings into words, and finds the reading that would settle them.
/// </summary>
internal sealed class Explainer(string component, JudgedWall wall)
{
    /// <summary>A less probable explanation is not shown.</summary>
    private const double WorthTelling = 0.02;

    private const int MostTold = 4;

    /// <summary>Two forecasts of a reading are told apart when they differ by this many standard deviations.</summary>
    private const double ApartSds = 2;

    /// <summary>How far ahead a reading that would settle them is sought.</summary>
    private const int FurthestMonths = 120;

    /// <summary>That day is sought quarter by quarter.</summary>
    private const int StepMonths = 3;

    /// <summary>Without an open surprise, nothing is explained while ordinary corrosion is this probable.</summary>
    private const double OrdinaryEnough = 0.3;

    private SurveyReadings Latest => wall.Surveys.Surveys[^1];

    /// <summary>Null while ordinary corrosion explains the readings.</summary>
    public static Explanations? Explain(string component, JudgedWall wall, DateOnly asOf)
    {
        var isInQuestion = wall.Readings.Any(reading => reading is { Surprise: not null, Confirmed: false });
        if (!isInQuestion && wall.Posterior.OrdinaryChance >= OrdinaryEnough)
        {
            return null;
        }

        var day = Math.Max(MonthOf(asOf).DayNumber, wall.Posterior.Surveys is [.., var latest] ? latest.Day : 0);
        return new Explainer(component, wall).Explain(DateOnly.FromDayNumber(day));
    }

    /// <summary>
    /// Explanations are worked out from the start of the month, so that a posterior need not change every day.
    /// </summary>
    public static DateOnly MonthOf(DateOnly day) => new(day.Year, day.Month, 1);

    private Explanations Explain(DateOnly asOf)
    {
        var scenarios = wall
            .Posterior.Scenarios()
            .Where((scenario, rank) => rank == 0 || scenario.Weight >= WorthTelling)
            .Take(MostTold)
            .ToList();
        var settleOn = scenarios.Count > 1 ? FirstDayApart(scenarios[0], scenarios[1], asOf) : null;
        var items = scenarios.ConvertAll(scenario => Tell(scenario, settleOn ?? asOf));
        return new Explanations(items, Settle(items, settleOn, asOf)) { SettleOn = settleOn };
    }

    private static string Settle(List<Explanation> items, DateOnly? on, DateOnly asOf)
    {
        if (items.Count == 1)
        {
            return "The readings leave no other explanation.";
        }

        if (on is not { } date)
        {
            return "The two likeliest forecast much the same wall, so no one reading will tell them apart. The maintenance and process records may.";
        }

        var when = date == asOf ? "A reading now" : $"A reading from {date.Iso()} on";
        return $"{when} would settle it: about {items[0].ExpectedMm:0.0} mm supports the first explanation, and about {items[1].ExpectedMm:0.0} mm the second.";
    }

    private DateOnly? FirstDayApart(Scenario first, Scenario second, DateOnly asOf)
    {
        var errorMm = wall.Posterior.ErrorsMm[^1];
        for (var months = 0; months <= FurthestMonths; months += StepMonths)
        {
            var date = asOf.AddMonths(months);
            var one = StateOn(first, date);
            var other = StateOn(second, date);
            var sd = Math.Sqrt((one.WallVariance + other.WallVariance) / 2 + errorMm * errorMm);
            if (Math.Abs(one.WallMm - other.WallMm) >= ApartSds * sd)
            {
                return date;
            }
        }

        return null;
    }

    private WallAndRate StateOn(Scenario scenario, DateOnly date)
    {
        var belief = wall.Posterior.Belief;
        double AgeOn(int day) => Math.Max(0, belief.AgeYears + (day - wall.Posterior.Day) / Years.Days);
        return scenario.State.After(
            belief.Pace.Between(AgeOn(Latest.Survey.Day), AgeOn(date.DayNumber)),
            belief.ProcessNoise
        );
    }

    private Explanation Tell(Scenario scenario, DateOnly on)
    {
        var parts = Parts(scenario).ToList();
        if (parts.Count == 0)
        {
            parts.Add(
                new Part(
                    "ordinary",
                    $"Nothing unusual happened: the wall loses about {RateOf(scenario)}, and the readings scatter.",
                    null
                )
            );
        }

        var text = string.Join(' ', parts.Select(part => part.Text));
        var expectedMm = Math.Max(0, StateOn(scenario, on).WallMm);
        return new Explanation(parts[0].Kind, text, scenario.Weight, expectedMm)
        {
            Verdict = parts.Select(part => part.Verdict).FirstOrDefault(verdict => verdict is not null)
                ?? ConfirmationOfSurprise(scenario, text),
        };
    }

    private IEnumerable<Part> Parts(Scenario scenario)
    {
        if (scenario.WrongSurvey is { } wrong)
        {
            var reading = wall.Governing(wrong);
            var text = $"The reading of {reading.ThicknessMm:0.0#} mm on {reading.Date.Iso()} is wrong.";
            yield return new Part(
                "wrong-reading",
                text,
                new ComponentChange(component, ChangeKind.Exclude, text) { Reading = reading.Id }
            );
        }

        if (scenario.Change != Change.None)
        {
            yield return ChangeOf(scenario);
        }

        if (scenario.IsOtherSchedule)
        {
            yield return new Part(
                "other-schedule",
                $"The wall was never the register's nominal {wall.Surveys.Wall.NominalMm:0.0#} mm, but of another schedule.",
                null
            );
        }
    }

    private Part ChangeOf(Scenario scenario)
    {
        var survey = scenario.ChangeSurvey;
        var from = survey == 0 ? wall.Surveys.Wall.Origin : wall.Governing(survey - 1).Date;
        var until = DateOnly.FromDayNumber(wall.Surveys.Surveys[survey].Survey.Day);
        var between = $"between {from.Iso()} and {until.Iso()}";
        return scenario.Change switch
        {
            Change.Accelerated => new Part(
                "faster",
                $"Corrosion sped up {between}, to about {RateOf(scenario)}.",
                null
            ),
            Change.WithCircuit => new Part(
                "faster",
                $"Corrosion changed with the whole circuit's {between}, to about {RateOf(scenario)}.",
                null
            ),
            Change.Slowed => new Part("slower", $"Corrosion slowed {between}, to about {RateOf(scenario)}.", null),
            Change.SuddenLoss => new Part(
                "sudden-loss",
                $"Wall was lost in one event {between}, or a thin spot was found. The rate is still about {RateOf(scenario)}.",
                null
            ),
            _ => Renewal(from, between),
        };
    }

    /// <summary>The earliest possible day gives the earliest dates, so the verdict takes that one.</summary>
    private Part Renewal(DateOnly from, string between)
    {
        var text = $"The wall was replaced {between}, and that was not recorded.";
        var verdict = new ComponentChange(component, ChangeKind.Replace, $"{text} The day is assumed.") { Date = from };
        return new Part("renewed", text, verdict);
    }

    /// <summary>An explanation that needs no wrong reading says that the open surprise is true.</summary>
    private ComponentChange? ConfirmationOfSurprise(Scenario scenario, string text)
    {
        var open = wall.Readings.LastOrDefault(reading => reading is { Surprise: not null, Confirmed: false });
        return open is null || scenario.WrongSurvey is not null
            ? null
            : new ComponentChange(component, ChangeKind.Confirm, text) { Reading = open.Id };
    }

    private string RateOf(Scenario scenario)
    {
        var belief = wall.Posterior.Belief;
        return $"{Format.TwoDigits(scenario.State.Rate * belief.Pace.At(belief.AgeYears)):0.###} mm a year";
    }

    private sealed record Part(string Kind, string Text, ComponentChange? Verdict);
}
