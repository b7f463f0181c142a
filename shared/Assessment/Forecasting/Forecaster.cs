using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>The second stage: from a posterior to walls, failure probabilities, lives and risk.</summary>
internal static class Forecaster
{
    /// <summary>A sensor can have hundreds. Its page lists them all.</summary>
    private const int MostSuspects = 10;

    private static readonly int[] OutlookYears = [1, 2, 5, 10, 20];
    private static readonly MinimumWall Hole = new(0, 0, 0);

    public static CircuitForecast Forecast(CircuitPosterior circuit, DateOnly? horizon, WallFlags flags)
    {
        var until = HorizonOf(circuit.AsOf, horizon, circuit.Settings);
        return new CircuitForecast(
            circuit.AsOf,
            circuit.Settings,
            circuit.Summary,
            InParallel.Map(circuit.Components, component => Forecast(circuit, component, until, flags))
        );
    }

    /// <exception cref="RefusedException">The horizon that is given is before the as-of date.</exception>
    public static DateOnly HorizonOf(DateOnly asOf, DateOnly? given, CircuitSettings settings) =>
        given < asOf
            ? throw new RefusedException(
                $"The horizon {given.Value.Iso()} is before the as-of date {asOf.Iso()}. Give a later --horizon."
            )
            : given ?? Years.After(asOf, settings.HorizonYears);

    private static ComponentForecast Forecast(
        CircuitPosterior circuit,
        ComponentPosterior component,
        DateOnly horizon,
        WallFlags flags
    )
    {
        var measured = MeasuredWall.Of(component);
        var known = new ComponentAssessment(component.Details.Id, component.Details.Circuit, circuit.AsOf)
        {
            Place = Place.Of(component.Details),
            Description = NamedAttribute.Description.Of(component.Details),
            Attributes = component.Details.Attributes,
            Replaced = component.Field?.Replaced,
            ReadingsUsed = measured.Counted.Count,
            LastReading = measured.Counted is [.., var last] ? last : null,
        };
        if (component.Retired && flags.AsRetired(known, component, circuit.Settings) is { } retired)
        {
            return new ComponentForecast(retired);
        }

        known = known with
        {
            Surprises = [.. component.OpenSurprises()],
            Suspects =
            [
                .. component
                    .Readings.Where(reading => reading is { Suspect: true, Use: ReadingUse.Held })
                    .TakeLast(MostSuspects),
            ],
            Explanations =
                component.Explanations?.SettleOn < circuit.AsOf
                    ? component.Explanations with
                    {
                        SettleOn = circuit.AsOf,
                    }
                    : component.Explanations,
            Concerns = component.Field?.Concerns is [_, ..] concerns ? concerns : null,
            Positions = component.Field?.Positions is [_, ..] positions ? positions : null,
            Notes = component.Notes,
        };
        var forecast = new ComponentForecast(known)
        {
            LastSeen = measured.LatestSurvey?.Date ?? component.Belief?.InferredOn ?? component.Installed,
            Inferred = known.LastReading is null && component.Belief?.InferredOn is not null,
            Maximum = CodeChecks.Maximum(component.Details, circuit.Settings),
            Deferral = component.Deferral,
        };

        WallLimits limits;
        try
        {
            limits = WallLimits.For(component, circuit.Settings);
        }
        catch (ModelRefusedException refusal)
        {
            var unassessed = known with { Notes = [refusal.Message], Flags = [ComponentFlags.NotAssessed] };
            return forecast with { Figures = unassessed };
        }

        forecast = forecast with
        {
            Figures = known with
            {
                MinimumMm = limits.Failure?.StatedMm,
                MinimumSource = limits.Source,
                Code = CodeFiguresOf(circuit, component, measured, limits, horizon),
            },
            Safeguards = SafeguardBasis.Of(component, measured, limits, circuit.Settings),
        };
        return flags.Flagged(
            WithForecastOrCause(forecast, circuit, component, limits, horizon),
            component,
            limits,
            circuit
        );
    }

    private static CodeFigures CodeFiguresOf(
        CircuitPosterior circuit,
        ComponentPosterior component,
        MeasuredWall measured,
        WallLimits limits,
        DateOnly horizon
    )
    {
        var readings = component.Standing().ToList();
        var figures = CodeChecks.Figures(component, readings, measured.Rates, limits, circuit.Settings, horizon);
        if (figures.RemainingLifeYears is not { } life)
        {
            return figures;
        }

        var lifeLeft = Math.Max(0, life - Years.Between(readings[^1].Date, circuit.AsOf));
        return figures with { LifeEnds = Years.After(readings[^1].Date, life), LifeLeftYears = lifeLeft };
    }

    private static ComponentForecast WithForecastOrCause(
        ComponentForecast forecast,
        CircuitPosterior circuit,
        ComponentPosterior component,
        WallLimits limits,
        DateOnly horizon
    )
    {
        try
        {
            return component.Belief is null ? forecast : WithForecast(forecast, circuit, component, limits, horizon);
        }
        catch (ModelRefusedException refusal)
        {
            return forecast with { Figures = forecast.Figures with { Notes = [refusal.Message] } };
        }
    }

    private static ComponentForecast WithForecast(
        ComponentForecast forecast,
        CircuitPosterior circuit,
        ComponentPosterior component,
        WallLimits limits,
        DateOnly horizon
    )
    {
        var belief = component.Belief!.Forecast();
        var wall = new DatedForecast(belief, limits.Failure);
        var consequence = RiskMatrix.ConsequenceOf(component.Details, circuit.Settings);
        var isDefault = component.Details is { FailureCost: null, ConsequenceCategory: null };
        var atHorizon = wall.FailureProbability(horizon);
        var thickness = wall.Thickness(circuit.AsOf);
        string?[] notes = [wall.Caution, limits.Note, atHorizon is null ? null : consequence.Note];
        var figures = forecast.Figures with
        {
            Notes = [.. forecast.Figures.Notes, .. notes.OfType<string>()],
            ThicknessMm = thickness,
            RateMmPerYear = wall.Rate(circuit.AsOf),
            FailureProbability = wall.FailureProbability(circuit.AsOf),
            BurstProbability = limits.Burst is null
                ? null
                : new DatedForecast(belief, limits.Burst).FailureProbability(horizon),
            Outlook = wall.Outlook(OutlookYears.Select(circuit.AsOf.AddYears)),
            RemainingLifeYears = wall.RemainingLife(circuit.AsOf),
            Horizon = new HorizonForecast(
                horizon,
                horizon == circuit.AsOf ? thickness : wall.Thickness(horizon),
                atHorizon
            ),
            Risk = atHorizon is { } probability
                ? RiskMatrix.Place(probability, consequence, circuit.Settings.Risk) with
                {
                    ConsequenceIsDefault = isDefault ? true : null,
                }
                : null,
        };

        var limited = limits.Failure is null ? new DatedForecast(belief, Hole) : wall;
        return forecast with
        {
            Figures = figures,
            LimitReached = limited.DateOfProbability(forecast.Safeguards!.ProbabilityLimit),
            Renewal = IntervalAnalysis.Basis(component, limits, circuit.Settings).Basis,
            DeferredBelief = component.Deferral is null ? null : component.Belief,
            DeferredMinimum = component.Deferral is null ? null : limits.Failure,
        };
    }
}
