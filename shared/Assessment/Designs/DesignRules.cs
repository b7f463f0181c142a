using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Models.Design;
using RbiPlatform.Models.Design.Search;

namespace RbiPlatform.Assessment.Designs;

/// <summary>Checks a request, and turns it into the rules of a search.</summary>
internal static class DesignRules
{
    /// <summary>All that can be checked without fitting a model.</summary>
    public static void Check(DesignRequest request, DateOnly asOf)
    {
        if (request.InspectOn < asOf)
        {
            throw new RefusedException(
                $"The inspection on {request.InspectOn.Iso()} is before the as-of date {asOf.Iso()}. Give a later inspection date."
            );
        }

        if (request.Horizon < request.InspectOn)
        {
            throw new RefusedException(
                $"The horizon {request.Horizon.Iso()} is before the inspection on {request.InspectOn.Iso()}. Give a later horizon."
            );
        }

        if (Years.Between(asOf, request.Horizon) > 200)
        {
            throw new RefusedException("The horizon is over 200 years away. Give an earlier one.");
        }

        if ((request.Evaluate is null) == (request.Criterion is null))
        {
            throw new RefusedException("Give either a scheme to evaluate or a criterion to search by, but not both.");
        }

        if (
            request
            is { Evaluate: not null }
                and not { Budget: null, CostBudget: null, By: null, Required: null, Unreachable: null }
        )
        {
            throw new RefusedException(
                "A scheme is evaluated as it stands. Leave out the budget, the grouping and the required and unreachable locations, or search by a criterion."
            );
        }

        if (!Enum.IsDefined(request.Criterion ?? default) || !Enum.IsDefined(request.Method))
        {
            throw new RefusedException("The criterion or the method is unknown. Give one by its name.");
        }

        if (request is { Method: DesignMethod.WorstFirst, By: not null })
        {
            throw new RefusedException(
                "The worst-first rule picks single locations. Leave out the grouping, or use another method."
            );
        }

        Require.Within("The budget", request.Budget, 0, 1_000_000);
        Require.Within("The cost budget", request.CostBudget, 0, 1e15);
        Require.Within("The effort", request.Effort, 0.01, 1000);
        Require.Within("The alarm threshold", request.AlarmAt, 0.005, 0.995);
        Require.OptionalText("The circuit", request.Circuit);
        Require.OptionalText("The grouping column", request.By, 200);
        var idLists = new[] { request.Evaluate, request.Required, request.Unreachable };
        foreach (var id in idLists.SelectMany(ids => ids ?? []))
        {
            Require.Text("A component's id", id);
        }
    }

    public static SearchRules For(DesignScope scope, DesignCriterion criterion)
    {
        var request = scope.Request;
        var problem = scope.Problem;
        int[] Marked(Reach reach, IEnumerable<string>? ids, string list)
        {
            var inRequest = scope.Find(ids, list);
            var inRegister = Enumerable
                .Range(0, scope.Components.Count)
                .Where(index => Reachability.Of(scope.Components[index]) == reach);
            return [.. inRequest.Union(inRegister).Order()];
        }

        int[] required = Marked(Reach.Required, request.Required, "The list of required locations");
        int[] unreachable = Marked(Reach.Unreachable, request.Unreachable, "The list of unreachable locations");
        var inBothLists = required.Intersect(unreachable).ToList();
        if (inBothLists.Count > 0)
        {
            throw new RefusedException(
                $"'{scope.Components[inBothLists[0]].Id}' is both required and unreachable. Take it off one of the lists."
            );
        }

        var needsMinimum =
            criterion is DesignCriterion.MinMargin or DesignCriterion.MeanMargin
            || request.Method == DesignMethod.WorstFirst;
        if (needsMinimum && problem.Stakes.All(stake => stake.MinimumMm is null))
        {
            throw new RefusedException(
                "Margins need a minimum wall. Give minimum_mm in the register, or search by max-sd or mean-sd."
            );
        }

        if (criterion == DesignCriterion.TotalCost && problem.Decisions[0].All(decision => decision is null))
        {
            throw new RefusedException(
                "total-cost needs a minimum wall, a replacement cost and a failure cost. Give minimum_mm in the register, and costs.replacement and costs.failure in the settings."
            );
        }

        if (request.CostBudget is not null && problem.Stakes.All(stake => stake.InspectionCost == 0))
        {
            throw new RefusedException(
                "A cost budget needs inspection costs. Give costs.inspection in the settings, or inspection_cost in the register."
            );
        }

        if (request.By is null && required.Length > request.Budget)
        {
            throw new RefusedException(
                $"The budget is {request.Budget}, but the required locations number {required.Length}. Raise it, or require fewer."
            );
        }

        if (problem.Cost(required) > request.CostBudget * (1 + 1e-9))
        {
            throw new RefusedException(
                $"The required locations alone cost {Format.Money(problem.Cost(required))}. Raise the cost budget to at least that."
            );
        }

        var units = Enumerable
            .Range(0, scope.Components.Count)
            .Except(required)
            .Except(unreachable)
            .GroupBy(index => Group(scope, index));
        return new SearchRules(Enum.Parse<Criterion>($"{criterion}"), [.. units.Select(unit => unit.ToArray())])
        {
            Required = required,
            MaximumUnits = request.Budget - (request.By is null ? required.Length : 0) ?? int.MaxValue,
            MaximumCost = request.CostBudget ?? double.PositiveInfinity,
            Method = Enum.Parse<SearchMethod>($"{request.Method}"),
            Effort = request.Effort ?? 1,
            Seed = scope.Fits[0].Settings.Seed,
        };
    }

    public static string Group(DesignScope scope, int index)
    {
        if (scope.Request.By is not { } column)
        {
            return scope.Components[index].Id;
        }

        if (DlmEvidence.Cell(scope.Components[index], column) is { Length: > 0 } value)
        {
            return value;
        }

        throw new RefusedException(
            $"'{scope.Components[index].Id}' has no value in the register column '{column}'. Fill it in for every location, or group by another column."
        );
    }
}
