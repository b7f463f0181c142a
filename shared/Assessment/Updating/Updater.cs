using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Assessment.Updating.GammaModel;
using RbiPlatform.Assessment.Updating.RobustModel;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models;

namespace RbiPlatform.Assessment.Updating;

/// <summary>The first stage: from a circuit's history to its posterior and its surprises.</summary>
internal static class Updater
{
    /// <param name="horizon">The day for which a correlated circuit's system risk is simulated. By default, the settings' horizon.</param>
    /// <exception cref="RefusedException">The circuit's settings or readings cannot form a valid model.</exception>
    public static CircuitPosterior Update(CircuitHistory circuit, DateOnly asOf, DateOnly? horizon = null)
    {
        var until = horizon ?? Years.After(asOf, circuit.Settings.HorizonYears);
        var posterior = Update(circuit, asOf, evidence => Fit(evidence, until, circuit.Memo));
        return posterior with { HoldsUntil = HoldsUntil(circuit, posterior) };
    }

    /// <summary>The same, for a caller that fits the model itself because it needs more of the fit than the posterior holds.</summary>
    public static CircuitPosterior Update(CircuitHistory circuit, DateOnly asOf, Func<CircuitEvidence, CircuitFit> fit)
    {
        var evidence = new CircuitEvidence(circuit, asOf);
        var operation = NamingCircuit(circuit, () => CircuitOperation.Of(circuit, evidence));
        var posterior = Assemble(
            circuit,
            asOf,
            evidence.Components,
            NamingCircuit(circuit, () => fit(operation?.Evidence ?? evidence))
        );
        return operation?.Complete(posterior) ?? posterior;
    }

    /// <summary>Only the robust model keeps a memo.</summary>
    public static bool CanRecall(CircuitPosterior stored) =>
        stored.Summary is { Model: ModelNames.Robust, Failure: null };

    /// <summary>
    /// Fills a circuit's memo from the posterior that this same history gave, without following any wall again.
    /// </summary>
    /// <returns>That posterior, made of the objects that the memo will give for unchanged walls.</returns>
    public static CircuitPosterior Recall(CircuitHistory circuit, CircuitPosterior stored)
    {
        if (!CanRecall(stored))
        {
            return stored;
        }

        var fits = stored.Components.ToDictionary(wall => wall.Details.Id, FitOf);
        var recalled = Update(circuit, stored.AsOf, evidence => RobustFit.Recall(evidence, circuit.Memo, fits));
        return stored with { Components = recalled.Components };
    }

    /// <summary>Turns a model's refusal into one that names the circuit.</summary>
    public static T NamingCircuit<T>(CircuitHistory circuit, Func<T> fit)
    {
        try
        {
            return fit();
        }
        catch (ModelRefusedException refusal)
        {
            throw new RefusedException($"Circuit '{circuit.Id}': {refusal.Message}");
        }
    }

    /// <summary>A result that says so of every component, so that a failure never looks like low risk.</summary>
    public static CircuitPosterior Failed(CircuitHistory circuit, DateOnly asOf, string cause)
    {
        var own = circuit.On(asOf).Components.Select(component => ComponentLife.On(asOf, component, circuit.Rules));
        var lives = circuit.Rules.Together([.. own], memo: null);
        ComponentFit WithoutBelief(ComponentLife life)
        {
            var readings = life.Wall.Readings.Select(recorded =>
                Unscored(recorded.Reading, circuit.Settings.MeasurementSdMm, ReadingUse.Used)
            );
            return new ComponentFit(null, [.. readings], [cause]);
        }

        var fits = Array.ConvertAll(lives, WithoutBelief);
        return Assemble(
            circuit,
            asOf,
            lives,
            new CircuitFit(new CircuitSummary(circuit.Id, circuit.Settings.ChosenModel()) { Failure = cause }, fits)
        );
    }

    private static DateOnly? HoldsUntil(CircuitHistory circuit, CircuitPosterior posterior)
    {
        var asOf = posterior.AsOf;
        if (
            posterior.Summary.Model != ModelNames.Robust
            || circuit.LastDay() > asOf
            || CircuitOperation.MayChange(circuit)
            || circuit.Settings.Gamma.RateChangeDate > asOf
        )
        {
            return null;
        }

        var isExplained = posterior.Components.Any(component => component.Explanations is not null);
        return isExplained ? Explainer.MonthOf(asOf).AddMonths(1).AddDays(-1) : DateOnly.MaxValue;
    }

    private static CircuitFit Fit(CircuitEvidence evidence, DateOnly horizon, Memo? memo) =>
        evidence.Settings.ChosenModel() switch
        {
            ModelNames.Robust => RobustFit.Update(evidence, memo),
            ModelNames.Gamma => GammaCircuit.Fit(new Screening(evidence)),
            ModelNames.Dlm => DlmCircuit.Fit(DlmFit.Of(new Screening(evidence)), horizon),
            var other => throw new RefusedException($"The model '{other}' is unknown."),
        };

    private static CircuitPosterior Assemble(
        CircuitHistory circuit,
        DateOnly asOf,
        IReadOnlyList<ComponentLife> lives,
        CircuitFit fit
    )
    {
        ComponentPosterior Posterior(ComponentLife life, ComponentFit component, RateRise? rise, bool bandsFail)
        {
            var excluded = life.Excluded.Select(reading =>
                Unscored(reading, fit.Summary.MeasurementSdMm, ReadingUse.Excluded)
            );
            var partial = life.Wall.SetAside.Select(one =>
                Unscored(one.Reading, fit.Summary.MeasurementSdMm, ReadingUse.Held) with
                {
                    MissedPosition = one.MissedPosition,
                }
            );
            return new ComponentPosterior(
                life.Details,
                rise is null ? component.Belief : component.Belief?.With(rise),
                [.. component.Readings.Concat(excluded).Concat(partial).OrderBy(reading => reading.Date)],
                component.Notes
            )
            {
                Installed = life.Wall.Installed,
                NominalMm = life.Wall.NominalMm,
                Retired = life.Retired,
                Deferral = life.Deferral,
                Explanations = component.Explanations,
                Field = life.Field,
                BandsFail = bandsFail,
            };
        }

        var bands = circuit.Rules.ChecksBands ? BandRecord.Of(fit.Components, circuit.Memo) : default;
        var bandsFail = bands.Fails;
        var summary = fit.Summary with
        {
            Notes = bandsFail ? [.. fit.Summary.Notes, bands.Sentence] : fit.Summary.Notes,
            Components = lives.Count,
            Readings = fit.Components.Sum(c => c.Readings.Count),
        };

        var stated = circuit.Rules.LooksAhead ? RateRise.StatedIn(circuit.Settings, asOf) : null;

        // Only readings that the model did not score take the circuit's error.
        var inputs = lives.Zip(fit.Components, (life, own) =>
            (
                Life: life,
                Fit: own,
                Rise: stated,
                BandsFail: bandsFail,
                SdMm: life is { Excluded: [], Wall.SetAside: [] } ? null : summary.MeasurementSdMm
            )
        );
        var posteriors = Memo.Map(circuit.Memo, "posteriors", [.. inputs], input =>
            Posterior(input.Life, input.Fit, input.Rise, input.BandsFail)
        );
        return new CircuitPosterior(asOf, circuit.Settings, summary, posteriors);
    }

    /// <summary>The reverse of <see cref="Assemble"/>, for one wall.</summary>
    private static ComponentFit FitOf(ComponentPosterior wall)
    {
        var scored = wall.Readings.Where(reading => reading is { Use: not ReadingUse.Excluded, MissedPosition: null });
        return new ComponentFit(
            wall.Belief is { Exposure: not null } ? wall.Belief with { Exposure = null } : wall.Belief,
            [.. scored],
            wall.Notes
        )
        {
            Explanations = wall.Explanations,
        };
    }

    private static ScoredReading Unscored(Reading reading, double? circuitSdMm, ReadingUse use) =>
        new ScoredReading(reading.Id, reading.Date, reading.ThicknessMm, reading.SdMm ?? circuitSdMm ?? 0, use);
}
