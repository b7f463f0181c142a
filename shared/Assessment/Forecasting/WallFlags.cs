using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>Decides which flags a component in service carries, and what is said about them.</summary>
internal static class WallFlags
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

    public static ComponentForecast Flagged(
        ComponentForecast forecast,
        ComponentPosterior component,
        WallLimits limits,
        CircuitSummary circuit
    )
    {
        var figures = forecast.Figures;
        var raised = Flags(forecast, component, limits, circuit).Concat(RecordFlags.Of(component)).ToList();
        var notes = raised.Select(one => one.Note).Append(ScheduleFit.Origin(component.Details));
        figures = figures with
        {
            Flags = [.. raised.Select(one => one.Flag)],
            Notes = [.. figures.Notes, .. notes.OfType<string>()],
        };
        return forecast with { Figures = WithLeastLevel(WithAcceptance(figures, component), forecast.Safeguards!) };
    }

    /// <summary>
    /// An acceptance speaks only for a wall below its minimum, and leaves its flag and its risk as they are.
    /// </summary>
    private static ComponentAssessment WithAcceptance(ComponentAssessment figures, ComponentPosterior component)
    {
        if (
            !figures.Flags.Contains(ComponentFlags.BelowMinimum)
            || AcceptanceRules.Standing(component, figures.AsOf) is not { } acceptance
        )
        {
            return figures;
        }

        return acceptance.Lapsed is null
            ? figures with
            {
                Acceptance = acceptance,
                Flags = [.. figures.Flags, ComponentFlags.Accepted],
            }
            : figures with
            {
                Acceptance = acceptance,
                Notes = [.. figures.Notes, $"Its acceptance no longer holds. {acceptance.Lapsed}"],
            };
    }

    private static IEnumerable<(string Flag, string? Note)> Flags(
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
            yield return (
                ComponentFlags.SuspectReading,
                $"Other readings outvote the {suspect.ThicknessMm:0.0#} mm of {suspect.Date.Iso()}. The forecast leaves it out, and the code's figures count it until it is excluded or corrected."
            );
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

        if (Disagreement(figures) is { } disagreement)
        {
            yield return (ComponentFlags.CodeDisagrees, disagreement);
        }

        if (Overruling(figures, component.Details.RateEstimateMmPerYear) is { } overruling)
        {
            yield return (ComponentFlags.EstimateOverruled, overruling);
        }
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

    /// <summary>A wall that has failed, or that the code gives no life up to the horizon, is never rated low.</summary>
    private static ComponentAssessment WithLeastLevel(ComponentAssessment figures, SafeguardBasis safeguards)
    {
        if (figures.Risk is not { } risk)
        {
            return figures;
        }

        var (least, cause) = safeguards.FirstLifeEnds switch
        {
            _ when figures.Flags.Contains(ComponentFlags.BelowMinimum) => (
                RiskLevel.High,
                "the wall is below its minimum"
            ),
            _ when figures.Concerns is not null => (RiskLevel.High, "the wall may be through"),
            { } end when end <= figures.AsOf => (RiskLevel.MediumHigh, "the code's remaining life has ended"),
            { } end when end <= figures.Horizon!.Date => (
                RiskLevel.Medium,
                "the code's remaining life ends before the horizon"
            ),
            _ when figures.Flags.Contains(ComponentFlags.RegisterError) => (
                RiskLevel.Medium,
                "its register row has an error"
            ),
            _ => (RiskLevel.Low, ""),
        };
        if (risk.Level >= least)
        {
            return figures;
        }

        var note = $"The risk is raised from {Format.Level(risk.Level)} to {Format.Level(least)}, because {cause}.";
        return figures with { Risk = risk with { Level = least }, Notes = [.. figures.Notes, note] };
    }
}
