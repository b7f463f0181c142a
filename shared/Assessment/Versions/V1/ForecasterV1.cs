using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.GammaModel;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Versions.V1;

/// <summary>The second stage: from a posterior to walls, failure probabilities, lives and risk.</summary>
internal static class ForecasterV1
{
    private static readonly int[] OutlookYears = [1, 2, 5, 10, 20];

    public static CircuitForecast Forecast(CircuitPosterior circuit, DateOnly? horizon = null)
    {
        var until = horizon ?? Years.After(circuit.AsOf, circuit.Settings.HorizonYears);
        if (until < circuit.AsOf)
        {
            throw new RefusedException(
                $"The horizon {until.Iso()} is before the as-of date {circuit.AsOf.Iso()}. Give a later --horizon."
            );
        }

        return new CircuitForecast(
            circuit.AsOf,
            circuit.Settings,
            circuit.Summary,
            InParallel.Map(circuit.Components, component => Forecast(circuit, component, until))
        );
    }

    private static ComponentForecast Forecast(CircuitPosterior circuit, ComponentPosterior component, DateOnly horizon)
    {
        var used = component.Readings.Where(reading => reading.Use == ReadingUse.Used).ToList();
        var known = new ComponentAssessment(component.Details.Id, component.Details.Circuit, circuit.AsOf)
        {
            ReadingsUsed = used.Count,
            LastReading = used.Count > 0 ? new LastReading(used[^1].Date, used[^1].ThicknessMm) : null,
            Surprises = [.. component.OpenSurprises()],
            Notes = component.Notes,
        };
        if (component.Retired)
        {
            return new ComponentForecast(known with { Flags = [ComponentFlags.Retired], Surprises = [], Notes = [] });
        }

        var forecast = new ComponentForecast(known)
        {
            LastSeen = known.LastReading?.Date ?? component.Belief?.InferredOn ?? component.Installed,
            Inferred = known.LastReading is null && component.Belief?.InferredOn is not null,
            Maximum = CodeChecks.Maximum(component.Details, circuit.Settings),
        };
        try
        {
            forecast = WithFigures(forecast, circuit, component, used, horizon);
        }
        catch (ModelRefusedException refusal)
        {
            forecast = forecast with { Figures = known with { Notes = [refusal.Message] } };
        }

        return forecast with
        {
            Figures = forecast.Figures with { Flags = [.. WallFlagsV1.Flags(forecast, circuit.Summary)] },
        };
    }

    private static ComponentForecast WithFigures(
        ComponentForecast forecast,
        CircuitPosterior circuit,
        ComponentPosterior component,
        List<ScoredReading> used,
        DateOnly horizon
    )
    {
        var limits = WallLimitsV1.For(component, circuit.Settings);
        var rates = CodeRatesOf(used);
        var code = CodeChecks.Figures(component, used, rates, limits, circuit.Settings, horizon);
        var figures = forecast.Figures with
        {
            MinimumMm = limits.Failure?.StatedMm,
            Code = rates is null ? code with { Note = "A rate needs readings on two different days." } : code,
        };
        if (component.Belief is null)
        {
            return forecast with { Figures = figures };
        }

        var wall = new DatedForecast(component.Belief.Forecast(), limits.Failure);
        var consequence = RiskMatrix.ConsequenceOf(component.Details, circuit.Settings);
        var atHorizon = wall.FailureProbability(horizon);
        var thickness = wall.Thickness(circuit.AsOf);
        string?[] notes = [wall.Caution, limits.Note, atHorizon is null ? null : consequence.Note];
        return forecast with
        {
            Figures = figures with
            {
                Notes = [.. figures.Notes, .. notes.OfType<string>()],
                ThicknessMm = thickness,
                RateMmPerYear = wall.Rate(circuit.AsOf),
                FailureProbability = wall.FailureProbability(circuit.AsOf),
                Outlook = wall.Outlook(OutlookYears.Select(circuit.AsOf.AddYears)),
                RemainingLifeYears = wall.RemainingLife(circuit.AsOf),
                Horizon = new HorizonForecast(
                    horizon,
                    horizon == circuit.AsOf ? thickness : wall.Thickness(horizon),
                    atHorizon
                ),
                Risk = atHorizon is { } probability
                    ? RiskMatrix.Place(probability, consequence, circuit.Settings.Risk)
                    : null,
            },
            LimitReached = wall.DateOfProbability(circuit.Settings.Risk.ProbabilityLimits[consequence.Category]),
            Renewal =
                component.Belief is GammaBelief
                    ? IntervalAnalysis.Basis(component, limits, circuit.Settings).Basis
                    : null,
            Deferral = component.Deferral,
            DeferredBelief = component.Deferral is null ? null : component.Belief,
            DeferredMinimum = component.Deferral is null ? null : limits.Failure,
        };
    }

    /// <summary>The short-term rate ran from the previous day's reading, however recent.</summary>
    private static CodeRates? CodeRatesOf(List<ScoredReading> used) =>
        CodeRates.From(
            used.Select(reading => (Years.Between(used[0].Date, reading.Date), reading.ThicknessMm)),
            shortestSpanYears: 0
        );
}
