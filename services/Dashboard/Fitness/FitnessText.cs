using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Fitness;

namespace RbiPlatform.Dashboard.Fitness;

internal static class FitnessText
{
    public static string Verdict(ThinAreaResult flaw, MethodResult result) =>
        result switch
        {
            _ when flaw.MustRepair => "Repair",
            { Fit: false } => "Not fit",
            { FitUntil: { } last } => $"Fit until {last.Iso()}",
            { Fit: true } => "Fit today",
            _ => Format.Missing,
        };
}
