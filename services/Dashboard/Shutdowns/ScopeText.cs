using OxyPlot;
using OxyPlot.Axes;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Dashboard.Charts;
using RbiPlatform.Reporting;

namespace RbiPlatform.Dashboard.Shutdowns;

internal static class ScopeText
{
    public const string Outdated =
        "The scope is being worked out again. What is shown does not include the latest changes yet.";

    public static string Address(DateOnly shutdown) => Links.To("shutdown", ("date", shutdown.Iso()));

    public static string SlipAddress(DateOnly shutdown, DateOnly? to = null) =>
        Links.To("slip", ("date", shutdown.Iso()), ("to", to?.Iso()));

    public static string Address(ScopeItem item) =>
        item.Id.Kind switch
        {
            WorkKinds.Task => Links.Equipment(item.Place!),
            WorkKinds.Action => Links.Action(item.Id.Subject),
            WorkKinds.HotSpots => HotSpots.HotSpotGroupPage.Address(item.Id.Subject),
            WorkKinds.Jacket => Jackets.JacketPage.Address(item.Id.Subject),
            _ => Links.Component(item.Id.Subject),
        };

    public static string? BadgeOf(ScopeItem item) =>
        item.Ground switch
        {
            WorkGrounds.Finding => "bad",
            WorkGrounds.Limit => "warn",
            _ => null,
        };

    public static bool CanPin(ScopeItem item) =>
        !item.IsDone && item.Id.Kind is WorkKinds.Reading or WorkKinds.Repair or WorkKinds.Task;

    /// <summary>The remaining risk against what is spent.</summary>
    public static PlotModel Curve(ScopeProposal proposal)
    {
        LinearAxis Money(string title) =>
            new()
            {
                Title = title,
                Minimum = 0,
                MinimumRange = 1,
                MaximumPadding = 0.08,
                LabelFormatter = Format.Short,
            };

        var model = Plots.New(Money("Spent"), Money("Expected loss"));
        var points = proposal.Curve.Select(point => new DataPoint(point.Cost, point.RemainingRisk));
        var chosen = Plots.Line(
            "This scope",
            ChartColors.Danger,
            [new DataPoint(proposal.Cost, proposal.RemainingRisk)],
            LineStyle.None
        );
        (chosen.MarkerType, chosen.MarkerSize, chosen.MarkerFill) = (MarkerType.Circle, 5, ChartColors.Danger);
        model.Series.Add(Plots.Line("Remaining risk", ChartColors.Accent, points));
        model.Series.Add(chosen);
        var limits = Plots.Marker(proposal.BudgetForLimits, "Limits paid", 0.95);
        limits.TextHorizontalAlignment =
            proposal.BudgetForLimits > proposal.Curve[^1].Cost / 2
                ? HorizontalAlignment.Right
                : HorizontalAlignment.Left;
        model.Annotations.Add(limits);
        return model;
    }
}
