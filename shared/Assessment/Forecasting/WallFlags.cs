using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>Decides which flags a component in service carries, and what is said about them.</summary>
internal class WallFlags
{
    /// <summary>Two lives, or two rates, differ widely beyond this factor.</summary>
    private const double Widely = 2;

    /// <summary>
    /// The readings overrule an estimate only if the whole of the rate's band lies beyond this factor.
    /// </summary>
    private const double Clearly = 1.5;

    /// <summary>
    /// Lives that are both longer than this may differ as they like, because no date depends on them.
    /// </summary>
    private const double TellingYears = 15;

    protected WallFlags() { }

    public static WallFlags Current { get; } = new();

    public ComponentForecast Flagged(
        ComponentForecast forecast,
        ComponentPosterior component,
        WallLimits limits,
        CircuitPosterior circuit
    )
    {
        var figures = forecast.Figures;
        var raised = Flags(forecast, component, limits, circuit.Summary).Concat(RecordFlags.Of(component)).ToList();
        var notes = raised
            .Select(one => one.Note)
            .Append(ScheduleFit.Origin(component.Details))
            .Concat(component.Field?.Notes ?? []);
        figures = figures with
        {
            Flags = [.. raised.Select(one => one.Flag)],
            Notes = [.. figures.Notes, .. notes.OfType<string>()],
        };
        figures = WithFindings(figures, component, limits, circuit);
        return forecast with { Figures = LeastLevel.Apply(figures, forecast.Safeguards!) };
    }

    /// <summary>Null if the wall has a finding from after its retirement. It may be in service, and is assessed.</summary>
    public virtual ComponentAssessment? AsRetired(
        ComponentAssessment known,
        ComponentPosterior component,
        CircuitSettings settings
    )
    {
        if (component.Field?.ReadAfterRetirement is not { } retired)
        {
            return known with { Flags = [ComponentFlags.Retired] };
        }

        return
            OpenFindings.Of(component, WallLimits.MinimumOrNull(component.Details, component.NominalMm, settings)) is []
            ? known with
            {
                Flags = [ComponentFlags.Retired, ComponentFlags.ReadAfterRetirement],
                Notes = [RecordFlags.AfterRetirement(retired)],
            }
            : null;
    }

    /// <summary>An acceptance speaks only for a wall below its minimum, and leaves its flag and its risk as they are.</summary>
    protected static ComponentAssessment With(ComponentAssessment figures, Acceptance? acceptance) =>
        acceptance switch
        {
            null => figures,
            { Lapsed: null } => figures with
            {
                Acceptance = acceptance,
                Flags = [.. figures.Flags, ComponentFlags.Accepted],
            },
            _ => figures with
            {
                Acceptance = acceptance,
                Notes = [.. figures.Notes, $"Its acceptance no longer holds. {acceptance.Lapsed}"],
            },
        };

    protected virtual ComponentAssessment WithFindings(
        ComponentAssessment figures,
        ComponentPosterior component,
        WallLimits limits,
        CircuitPosterior circuit
    )
    {
        figures = figures with
        {
            ComingRise = ComingRiseOf(component, figures.AsOf),
            Exposure = component.Operation?.Exposure,
        };

        if (
            figures.Flags.Contains(ComponentFlags.BelowMinimum)
            || component.OfPresentWall().Any(reading => reading.ThicknessMm < limits.CodeMm)
        )
        {
            figures = With(figures, AcceptanceLapse.Standing(component, figures, circuit.Settings));
        }

        var confirmed = component.Standing().Where(reading => reading.Confirmed).Select(reading => reading.Id).ToList();
        figures = figures with
        {
            Notes =
            [
                .. figures.Notes,
                .. Assumptions.Of(component, limits, circuit),
                .. ChangeSafeguards.Notes(component),
            ],
            Confirmed = confirmed.Count > 0 ? confirmed : null,
        };
        if (
            OpenFindings.Of(component, figures.Acceptance is { Lapsed: null } ? null : limits.CodeMm)
            is not [_, ..] findings
        )
        {
            return figures;
        }

        figures = figures with { Findings = findings, Flags = [.. figures.Flags, ComponentFlags.OpenFinding] };
        if (figures.Risk is not null)
        {
            return figures;
        }

        var consequence = RiskMatrix.ConsequenceOf(component.Details, circuit.Settings);
        return figures with
        {
            Risk = RiskMatrix.Place(1, consequence, circuit.Settings.Risk),
            Notes =
            [
                .. figures.Notes,
                "The wall has an open finding and no failure probability, so its risk is that of a failure.",
            ],
        };
    }

    /// <summary>Says what the forecast has made of a reading that others outvote.</summary>
    protected virtual string SuspectNote(ScoredReading suspect, ComponentPosterior component)
    {
        var reading = $"the {suspect.ThicknessMm:0.0#} mm of {suspect.Date.Iso()}";
        var later = component.Standing().LastOrDefault(other => other.Date > suspect.Date);
        var isFollowed =
            later?.ThicknessMm > suspect.ThicknessMm
            && component.Belief?.Forecast() is { } forecast
            && forecast.Wall(Math.Max(0, Years.Between(forecast.Since, later.Date))).Mean
                < (suspect.ThicknessMm + later.ThicknessMm) / 2;
        return isFollowed
            ? $"A later reading disagrees with {reading}. The forecast still follows the thinner one, until an engineer or another reading decides."
            : $"Other readings outvote {reading}. The forecast gives it little weight, and the code's figures count it until it is excluded or corrected.";
    }

    private IEnumerable<(string Flag, string? Note)> Flags(
        ComponentForecast forecast,
        ComponentPosterior component,
        WallLimits limits,
        CircuitSummary circuit
    )
    {
        var figures = forecast.Figures;
        if (figures.ThicknessMm is null)
        {
            yield return (ComponentFlags.NotAssessed, null);
        }

        if (forecast.Safeguards!.BelowMinimum is not null || figures.ThicknessMm?.Mean < figures.MinimumMm)
        {
            yield return (ComponentFlags.BelowMinimum, null);
        }

        if (figures.Surprises.Any(reading => reading.Surprise == Surprise.Thin))
        {
            yield return (ComponentFlags.SurpriseThin, null);
        }

        if (figures.Surprises.Any(reading => reading.Surprise == Surprise.Thick))
        {
            yield return (ComponentFlags.SurpriseThick, null);
        }

        if (figures.Suspects is [.., var suspect])
        {
            yield return (ComponentFlags.SuspectReading, SuspectNote(suspect, component));
        }

        if (circuit.OffsetSurveys.Any(survey => IsLastReadingOrSurprise(figures, survey.Date)))
        {
            yield return (ComponentFlags.SurveyOffset, null);
        }

        if (forecast is { LastSeen: { } seen, Maximum: { } maximum } && Years.After(seen, maximum.Years) < figures.AsOf)
        {
            yield return (ComponentFlags.Stale, null);
        }

        if (!component.Readings.Any(reading => reading.Use is ReadingUse.Used or ReadingUse.Held))
        {
            yield return (ComponentFlags.NeverRead, null);
        }

        if (limits.Failure is null)
        {
            yield return (ComponentFlags.NoMinimum, null);
        }

        if (limits.IsBelowCode)
        {
            yield return (ComponentFlags.MinimumBelowCode, null);
        }

        if (component.Operation?.Exposure is { } exposure)
        {
            yield return (
                ComponentFlags.Exposed,
                $"{exposure.Sentence} The forecast takes {exposure.ExtraLossMm:0.00} mm off for that on average, and the next survey will tell."
            );
        }

        if (component.BandsFail)
        {
            yield return (
                ComponentFlags.BandsFail,
                "Too many of this circuit's readings fell outside the bands that were forecast for them. Do not rely on this wall's band or failure probability: shorten the interval, or make the half-life rule binding."
            );
        }

        if (Disagreement(figures) is { } disagreement)
        {
            yield return (ComponentFlags.CodeDisagrees, disagreement);
        }

        if (Overruling(figures, component.Details.RateEstimateMmPerYear) is { } overruling)
        {
            yield return (ComponentFlags.EstimateOverruled, overruling);
        }
    }

    /// <summary>From the first day of those that are stated, and by all their factors.</summary>
    private static ComingRise? ComingRiseOf(ComponentPosterior component, DateOnly asOf)
    {
        var rises = (component.Operation?.Changes ?? [])
            .Select(change => new RateRise(change.From, change.RateFactor ?? 1))
            .Append(component.Belief?.RateRise)
            .Where(rise => rise is { Factor: > 1 } && rise.Date > asOf)
            .ToList();
        return rises is []
            ? null
            : new ComingRise(
                rises.Min(rise => rise!.Date),
                rises.Aggregate(1.0, (factor, rise) => factor * rise!.Factor)
            );
    }

    private static bool IsLastReadingOrSurprise(ComponentAssessment figures, DateOnly date) =>
        date == figures.LastReading?.Date || figures.Surprises.Any(reading => reading.Date == date);

    /// <summary>The code's life lies outside the model's band, and differs widely from its median.</summary>
    private static string? Disagreement(ComponentAssessment figures)
    {
        if (figures is not { RemainingLifeYears: { } model, Code.IntervalYears: not null })
        {
            return null;
        }

        // A year is added to each, so that two short lives do not differ widely.
        static double Padded(double? years) => 1 + (years ?? double.PositiveInfinity);
        var code = Padded(figures.Code.LifeLeftYears);
        var isShorter = code < Padded(model.P05) && Widely * code < Padded(model.Median) && code < TellingYears;
        var isLonger = code > Padded(model.P95) && code > Widely * Padded(model.Median) && model.Median < TellingYears;
        if (!isShorter && !isLonger)
        {
            return null;
        }

        var byCode = figures.Code.LifeLeftYears is { } left ? $"{left:0.#} years" : "no finite life";
        var byModel = model.Median is { } median ? $"{median:0.#} years" : "over 200 years";
        return $"From today, the code gives this wall {byCode} and the model {byModel}. The date respects both.";
    }

    private static string? Overruling(ComponentAssessment figures, double? estimate)
    {
        if (figures is not { LastReading: not null, RateMmPerYear: { } rate } || estimate is not { } stated)
        {
            return null;
        }

        var isFaster = rate.P05 > Clearly * stated && rate.Mean > Widely * stated;
        var isSlower = rate.P95 < stated / Clearly && rate.Mean < stated / Widely;
        return isFaster || isSlower
            ? $"The readings overrule the register's estimate of {stated:0.###} mm a year. They show about {Math.Max(0, rate.Mean):0.###}."
            : null;
    }
}
