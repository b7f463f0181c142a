using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake;

/// <summary>Says what a plant's data still lack for a full assessment, and how to add it.</summary>
internal static class Gaps
{
    private const string InRegister = "in a register, and import that.";

    public static List<DataGap> Of(IReadOnlyList<ComponentDetails> components)
    {
        var completed = components.Select(PipeColumns.Complete).ToList();
        DataGap Gap(Func<ComponentDetails, bool> lacks, string what, string effect, string remedy) =>
            new(completed.Count(lacks), what, effect, remedy);

        DataGap[] gaps =
        [
            Gap(
                details => !HasMinimum(details),
                "a minimum wall",
                "Without one there is no remaining life and no risk.",
                $"Give minimum_mm, or the pipe size and design data, {InRegister}"
            ),
            Gap(
                details => details.NominalMm is null || details.Installed is null,
                "a nominal wall or an installation date",
                "The first reading is then the baseline, and a rate needs a second one.",
                $"Give installed, and nominal_mm or the size and schedule, {InRegister}"
            ),
            Gap(
                details => details.Circuit == ComponentDetails.DefaultCircuit,
                "a circuit",
                "They are all taken to corrode alike.",
                $"Give circuit {InRegister}"
            ),
            Gap(
                details => details.ConsequenceCategory is null && details.FailureCost is null,
                "a consequence",
                "The plant's default is assumed, so the plan cannot tell dear failures from cheap ones.",
                $"Import an equipment list, or give consequence_category or failure_cost {InRegister}"
            ),
        ];
        return [.. gaps.Where(gap => gap.Components > 0)];
    }

    private static bool HasMinimum(ComponentDetails details) =>
        (details.MinimumMm ?? details.StructuralMinimumMm) is not null
        || details is { NominalMm: not null, CorrosionAllowanceMm: not null }
        || details is { DiameterMm: not null, Shape: null or ComponentShape.Pipe }
        || details
            is { DiameterMm: not null, PressureMpa: not null }
                and ({ AllowableStressMpa: not null } or { YieldStrengthMpa: not null, TensileStrengthMpa: not null });
}
