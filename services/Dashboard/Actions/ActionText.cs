using RbiPlatform.Assessment.Actions;
using RbiPlatform.Contracts.Actions;
using RbiPlatform.Reporting;

namespace RbiPlatform.Dashboard.Actions;

/// <summary>The platform's own sentences take the reader's units. A person's stay as they were written.</summary>
internal static class ActionText
{
    public static string Reason(RepairAction action, Units units) =>
        action.Cause is null ? action.Reason : units.Words(action.Reason);

    public static string Step(ActionStep step, Units units) =>
        step.Recorded.By == ActionFollowUp.Author ? units.Words(step.Text) : step.Text;

    /// <summary>Of the page of its component, or of its equipment.</summary>
    public static string Address(RepairAction action) =>
        action.IsOfEquipment ? Links.Equipment(action.Place!) : Links.Component(action.Component);
}
