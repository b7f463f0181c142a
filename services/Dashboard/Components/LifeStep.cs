using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Dashboard.Components;

/// <summary>What a form offers to record in a wall's life.</summary>
internal enum LifeStep
{
    BringForward,
    Replace,
    Retire,
    Defer,
}

internal static class LifeSteps
{
    public static string DateLabel(this LifeStep step) =>
        step switch
        {
            LifeStep.BringForward => "Inspect by",
            LifeStep.Defer => "Until",
            _ => "On",
        };

    public static ComponentChange ToChange(
        this LifeStep step,
        string component,
        DateOnly? date,
        double? nominalMm,
        string reason
    ) =>
        step switch
        {
            LifeStep.Replace => new ComponentChange(component, ChangeKind.Replace, reason)
            {
                Date = date,
                ThicknessMm = nominalMm,
            },
            LifeStep.Retire => new ComponentChange(component, ChangeKind.Retire, reason) { Date = date },
            _ => new ComponentChange(component, ChangeKind.Defer, reason)
            {
                Date = date,
                Forward = step == LifeStep.BringForward,
            },
        };
}
