using System.Globalization;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>The words for a scope that its pages, its workbook and the command line share.</summary>
internal static class ScopeWording
{
    public const string NoMoney = "The budget does not reach it.";

    /// <summary>The gravest first.</summary>
    public static readonly (string Verdict, string Title)[] Verdicts =
    [
        (SlipVerdicts.CannotWait, "What cannot wait"),
        (SlipVerdicts.OnStream, "What work on stream can carry"),
        (SlipVerdicts.Defer, "What can be deferred"),
    ];

    public static string Title(DateOnly shutdown) => $"Shutdown of {shutdown.Iso()}";

    public static string Ground(ScopeItem item) =>
        item switch
        {
            { IsDone: true } => "Done",
            { Pin.IsIn: true } => "Pinned in",
            { Ground: WorkGrounds.Finding } => "Open finding",
            { Ground: WorkGrounds.Limit } => "Limit",
            _ => "Risk",
        };

    /// <summary>The reason, after any engineer's word.</summary>
    public static string Why(ScopeItem item) =>
        item.Pin is { IsIn: true } pin ? $"{Saying(pin)} {item.Reason}" : item.Reason;

    public static string IfLeftOut(ScopeItem item, ShutdownRun run)
    {
        var limit = item switch
        {
            { Ground: WorkGrounds.Finding } => "The finding stays open. ",
            { Due: { } due } when due < run.Until => $"It is overdue from {due.Iso()}. ",
            _ => "",
        };
        return item.RiskRemoved >= 1
            ? $"{limit}The expected loss rises by {Money(item.RiskRemoved)}."
            : $"{limit}No rise in the expected loss is known.";
    }

    public static string WhyLeftOut(ScopeItem item) =>
        item switch
        {
            { Pin: { } pin } => Saying(pin),
            { IsMandatory: true } => NoMoney,
            _ => "The budget goes to findings, to limits, and to work that removes more risk for the money.",
        };

    public static string Summary(ScopeProposal proposal)
    {
        var unmet = proposal.Shutdowns.Sum(scope => scope.LeftOut.Count(item => item.IsMandatory));
        return $"Today's proposal spends {Format.Money(proposal.Cost)} of {Format.Money(proposal.Budget)}, and lowers the expected loss until {proposal.Horizon.Iso()} "
            + $"from {Money(proposal.Curve[0].RemainingRisk)} to {Money(proposal.RemainingRisk)}. Both figures take the work on stream as done."
            + (unmet > 0 ? $" It leaves out {unmet:N0} of the findings and limits." : "")
            + (
                proposal.BudgetForLimits > proposal.Budget
                    ? $" A budget of {Format.Money(Math.Ceiling(proposal.BudgetForLimits))} would pay for all that can be done of those."
                    : ""
            );
    }

    /// <summary>What is overdue belongs to the present month.</summary>
    public static string Month(ScopeItem item, DateOnly asOf) =>
        (item.Due > asOf ? item.Due.Value : asOf).ToString("yyyy-MM", CultureInfo.InvariantCulture);

    /// <summary>A loss is known to two digits at best.</summary>
    public static string Money(double? loss) => Format.Money(loss is { } amount ? Format.TwoDigits(amount) : null);

    public static IEnumerable<string> OfPast(PlantCampaignTerms terms, double spent, DateOnly asOf)
    {
        if (spent > 0)
        {
            yield return $"The plans of past shutdowns have taken {Format.Money(spent)} of the budget of {Format.Money(terms.Budget)}.";
        }

        foreach (
            var day in terms.Shutdowns.Where(day => day < asOf && WorkWindows.Of(day, terms.Shutdowns).Holds(asOf))
        )
        {
            yield return $"The shutdown of {day.Iso()} has begun. Until its results are in, its open work is proposed for the next one.";
        }
    }

    public static IEnumerable<string> Notes(ScopeProposal proposal, List<EquipmentAssessment> pieces, bool hasOwnCosts)
    {
        var items = proposal.Shutdowns.SelectMany(scope => scope.Items).ToList();
        var late = proposal.Shutdowns.Sum(scope =>
            scope.Items.Count(item => !item.IsDone && item.Due < scope.Date && item.Id.Kind != WorkKinds.Reading)
        );
        (string What, int Count, string Meaning)[] counted =
        [
            (
                "Items that need a shutdown and are due before theirs",
                late,
                "Each stays on the due list until it is done, assessed or deferred."
            ),
            (
                "Items without a cost",
                items.Count(item => item.Cost is null),
                "They count as free. A wall's is its replacement_cost."
            ),
            (
                "Unscreened pieces",
                pieces.Count(piece => piece.Unscreened.Count > 0),
                "Their answers may call for other work."
            ),
            (
                "Pieces without a consequence",
                pieces.Count(piece => piece.Consequence is null),
                "The settings' default stands in."
            ),
        ];
        var notes = counted.Where(one => one.Count > 0).Select(one => $"{one.What}: {one.Count:N0}. {one.Meaning}");
        return hasOwnCosts || pieces is []
            ? notes
            : notes.Append(
                "Tasks and access are priced at rough figures in US dollars. Give your own in the tables shutdown-work and access-costs."
            );
    }

    private static string Saying(ScopePin pin) =>
        $"{(pin.By.Length > 0 ? pin.By : "An engineer")} pinned it {(pin.IsIn ? "in" : "out")}: {pin.Reason.TrimEnd('.')}.";
}
