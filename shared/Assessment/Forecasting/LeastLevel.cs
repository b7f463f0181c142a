using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Forecasting;

internal static class LeastLevel
{
    /// <summary>A wall that has failed, or that the code gives no life up to the horizon, is never rated low.</summary>
    public static ComponentAssessment Apply(ComponentAssessment figures, SafeguardBasis safeguards)
    {
        if (figures.Risk is not { } risk)
        {
            return figures;
        }

        var (least, cause) = safeguards.FirstLifeEnds switch
        {
            _ when figures.Flags.Contains(ComponentFlags.BelowMinimum) => (
                RiskLevel.High,
                "the wall is below its minimum"
            ),
            _ when figures.Flags.Contains(ComponentFlags.PossibleHole) => (RiskLevel.High, "the wall may be through"),
            _ when figures.Flags.Contains(ComponentFlags.Crack) => (RiskLevel.High, "a crack was reported"),
            _ when figures.Findings is not null => (RiskLevel.MediumHigh, "the wall has an open finding"),
            _ when figures.Acceptance?.Doubted is not null => (RiskLevel.MediumHigh, "its acceptance is in doubt"),
            { } end when end <= figures.AsOf => (RiskLevel.MediumHigh, "the code's remaining life has ended"),
            { } end when end <= figures.Horizon!.Date => (
                RiskLevel.Medium,
                "the code's remaining life ends before the horizon"
            ),
            _ when figures.Flags.Contains(ComponentFlags.RegisterError) => (
                RiskLevel.Medium,
                "its register row has an error"
            ),
            _ when figures.Flags.Contains(ComponentFlags.RunsDisagree) => (RiskLevel.Medium, "its pig runs disagree"),
            _ when figures.Flags.Contains(ComponentFlags.BandsFail) => (
                RiskLevel.Medium,
                "its circuit's bands have failed"
            ),
            _ => (RiskLevel.Low, ""),
        };
        if (risk.Level >= least)
        {
            return figures;
        }

        var note = $"The risk is raised from {Format.Level(risk.Level)} to {Format.Level(least)}, because {cause}.";
        return figures with { Risk = risk with { Level = least }, Notes = [.. figures.Notes, note] };
    }
}
