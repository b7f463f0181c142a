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

    /// <summary>Of the page of its component, its equipment or its window.</summary>
    public static string Address(RepairAction action) =>
        action switch
        {
            { Window: { } window } => Operating.ProcessText.Address(window),
            { IsOfEquipment: true } => Links.Equipment(action.Place!),
            _ => Links.Component(action.Component),
        };

    public static string KindOfSubject(RepairAction action) =>
        action switch
        {
            { Window: not null } => "Window",
            { IsOfEquipment: true } => "Equipment",
            _ => "Component",
        };
}
