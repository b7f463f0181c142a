using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Models;
using RbiPlatform.Models.Correlated.Simulation;
using RbiPlatform.Models.Design;
using RbiPlatform.Models.Design.Search;

namespace RbiPlatform.Assessment.Designs;

/// <summary>Evaluates an inspection scheme, or searches for one: a pure function of history, a date and a request.</summary>
internal static class Designer
{
    private const int SimulatedInspections = 200;

    /// <param name="progress">Told the share of the work that is done.</param>
    /// <exception cref="RefusedException">The request cannot be met.</exception>
    public static InspectionDesign Design(
        ModelVersion model,
        PlantHistory plant,
        DateOnly asOf,
        DesignRequest request,
        Action<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        DesignRules.Check(request, asOf);
        try
        {
            var scope = new DesignScope(model, plant, asOf, request);
            var rules = request.Criterion is { } criterion ? DesignRules.For(scope, criterion) : null;
            var search = rules is null ? null : DesignSearch.Run(scope.Problem, rules, progress, cancel);
            var design = search?.Design ?? scope.Find(request.Evaluate, "The scheme");
            var problem = scope.Problem;
            var outcome = search?.Outcome ?? problem.Evaluate(design);

            T WithOutcome<T>(DesignOutcome one, T figures)
                where T : DesignFigures => Filled(figures, one, model, scope);

            DesignFigures ToFigures(DesignOutcome one) => WithOutcome(one, new DesignFigures());

            var result = new InspectionDesign
            {
                AsOf = asOf,
                InspectOn = request.InspectOn,
                Horizon = request.Horizon,
                Circuits = [.. scope.Fits.Select(fit => fit.Evidence.Circuit.Id)],
                Selected = [.. design.Select(index => scope.Components[index].Id)],
                Groups = request.By is null ? [] : [.. Groups(scope, design.Except(rules!.Required))],
                Nothing = ToFigures(problem.Evaluate([])),
                Everything = ToFigures(problem.Evaluate([.. Enumerable.Range(0, scope.Components.Count)])),
                Curve = [.. search?.Curve.Select(ToFigures) ?? []],
                VarianceResolved =
                    problem.Outlook?.Resolved(design.Sum(index => problem.Outlook.Precision[index]))
                    / problem.Outlook?.Belief.Variance,
                Alarms = request.AlarmAt is { } threshold ? Alarms(scope, design, threshold, cancel) : null,
                Notes = [.. Notes(plant, scope, design)],
            };
            return WithOutcome(outcome, result);
        }
        catch (ModelRefusedException refusal)
        {
            throw new RefusedException(refusal.Message);
        }
    }

    private static IEnumerable<string> Groups(DesignScope scope, IEnumerable<int> locations) =>
        locations.Select(index => DesignRules.Group(scope, index)).Distinct();

    private static AlarmComparison Alarms(DesignScope scope, int[] design, double threshold, CancellationToken cancel)
    {
        var fit = scope.Only("The comparison with full inspection");
        var space = scope.Problem.Space;
        if (scope.Problem.Stakes.All(stake => stake.MinimumMm is null))
        {
            throw new RefusedException("Alarms need a minimum wall. Give minimum_mm in the register.");
        }

        var walls = fit.Update.Posterior.Covariance(
            fit.Update.Posterior.About(DesignScope.Probes(fit, scope.Request.Horizon))
        );
        double[] margins =
        [
            .. scope.Problem.Stakes.Select((stake, i) => space.Mean[i] - stake.MinimumMm ?? double.PositiveInfinity),
        ];
        var trial = SchemeTrial.Run(
            space.Readings,
            space.Link,
            walls,
            margins,
            design,
            threshold,
            SimulatedInspections,
            fit.Settings.Seed,
            cancel
        );
        return new AlarmComparison(
            threshold,
            trial.MissedAlarms,
            trial.FalseAlarms,
            trial.TrueAlarms,
            trial.TrueAllClears,
            [.. trial.Risks.Select(risk => new SimulatedInspection(risk.Scheme, risk.Full))]
        );
    }

    private static IEnumerable<string> Notes(PlantHistory plant, DesignScope scope, int[] design)
    {
        var request = scope.Request;
        var problem = scope.Problem;
        var priced = problem.Decisions[0].Count(decision => decision is not null);
        var unknown =
            scope.Fits.Sum(fit => fit.Evidence.Circuit.Components.Count(life => !life.Retired))
            - scope.Components.Count;
        var below = problem.Stakes.Where((stake, i) => problem.Space.Mean[i] <= stake.MinimumMm).Count();
        var unreachable = design.Count(index => Reachability.Of(scope.Components[index]) == Reach.Unreachable);
        if (request.Circuit is null && plant.Circuits().Count > scope.Fits.Count)
        {
            yield return "Gamma circuits are left out. A campaign covers both kinds.";
        }

        if (unknown > 0)
        {
            yield return $"Left out, because their walls are unknown: {unknown} of the components. They need a first reading.";
        }

        if (below > 0)
        {
            yield return $"Expected below their minimum at the horizon: {below} of the walls. No reading can raise such a margin, so plan to replace them, or search by total-cost.";
        }

        if (priced == 0)
        {
            yield return "There is no expected loss without a minimum wall, a replacement cost and a failure cost.";
        }

        if (priced > 0 && priced < problem.Stakes.Count)
        {
            yield return $"The expected loss leaves out {problem.Stakes.Count - priced} of the walls, which lack a minimum, a replacement cost or a failure cost.";
        }

        if (priced > 0 && problem.Stakes.Any(stake => stake.InspectionCost == 0))
        {
            yield return "Readings without an inspection cost are counted as free.";
        }

        if (request is { Criterion: not (null or DesignCriterion.TotalCost), Budget: null, CostBudget: null })
        {
            yield return "Without a budget, the best design reads everything. The curve shows where more readings stop helping.";
        }

        if (unreachable > 0)
        {
            yield return $"The register marks {unreachable} of the scheme's locations unreachable.";
        }
    }

    private static T Filled<T>(T figures, DesignOutcome outcome, ModelVersion model, DesignScope scope)
        where T : DesignFigures =>
        figures with
        {
            Readings = outcome.Readings,
            MaxSdMm = outcome.MaxSdMm,
            MeanSdMm = outcome.MeanSdMm,
            MinMargin = outcome.MinMargin,
            MeanMargin = outcome.MeanMargin,
            InspectionCost = outcome.InspectionCost,
            ExpectedLoss = outcome.ExpectedLoss,
            TotalCost = outcome.TotalCost,
            EquipmentLoss = outcome.ExpectedLoss is null
                ? null
                : model.LossByEquipment(
                    outcome.WallLosses.Select(
                        (loss, i) => (scope.Places[i], loss, scope.Problem.Stakes[i].FailureCost ?? 0)
                    )
                ),
        };
}
