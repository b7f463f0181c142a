using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Models.ThinAreas;

namespace RbiPlatform.Assessment.Fitness;

/// <summary>A method's figures, or why it gives none.</summary>
internal sealed record MethodOutcome(MethodResult? Result, string? Objection)
{
    public static MethodOutcome None(string objection) => new(null, objection);

    public static MethodOutcome Of(MethodResult result) => new(result, null);
}

/// <summary>One way to assess a thin area, with its limits of validity.</summary>
/// <param name="Id">As it is stored with an acceptance.</param>
/// <param name="Pick">Finds its figures in a result.</param>
internal sealed record ThinAreaMethod(
    string Id,
    string Title,
    Func<ThinArea, MethodOutcome> Assess,
    Func<ThinAreaResult, MethodResult?> Pick
)
{
    /// <summary>All the methods take the wall to be thin against the diameter.</summary>
    private const double ThickestWallShare = 0.25;

    public static ThinAreaMethod OriginalB31G { get; } = new("b31g", "B31G", ByB31G, result => result.B31G);

    public static ThinAreaMethod ModifiedB31G { get; } =
        new("modified-b31g", "Modified B31G", ByModifiedB31G, result => result.ModifiedB31G);

    public static ThinAreaMethod Dnv { get; } = new("dnv-rp-f101", "DNV-RP-F101", ByDnv, result => result.DnvRpF101);

    public static ThinAreaMethod Api579 { get; } = new("api-579", "API 579 level 1", ByApi579, result => result.Api579);

    public static ThinAreaMethod DesignCode { get; } =
        new("design-code", "Design code", ByDesignCode, result => result.DesignCode);

    public static IReadOnlyList<ThinAreaMethod> All { get; } = [OriginalB31G, ModifiedB31G, Dnv, Api579, DesignCode];

    public static ThinAreaMethod Named(string? id) =>
        All.FirstOrDefault(method => method.Id == id)
        ?? throw new RefusedException(
            $"'{id}' is not a method. Give one of: {string.Join(", ", All.Select(method => method.Id))}."
        );

    /// <summary>
    /// The standard prints a pressure for a flaw that is too deep as well. The result then says that it must be
    /// repaired.
    /// </summary>
    private static MethodOutcome ByB31G(ThinArea area)
    {
        if (PipeObjection(area, deepestShare: 1) is { } objection)
        {
            return MethodOutcome.None(objection);
        }

        if (area is not { YieldStrengthMpa: { } yield, DesignFactor: { } factor })
        {
            return MethodOutcome.None("needs the yield strength and the design factor");
        }

        return MethodOutcome.Of(new MethodResult { SafePressureMpa = B31G.SafePressure(Flaw(area), yield, factor) });
    }

    private static MethodOutcome ByModifiedB31G(ThinArea area)
    {
        if (PipeObjection(area, B31G.DeepestShare) is { } objection)
        {
            return MethodOutcome.None(objection);
        }

        if (area.YieldStrengthMpa is not { } yield)
        {
            return MethodOutcome.None("needs the yield strength");
        }

        if (yield > B31G.StrongestYieldMpa)
        {
            return MethodOutcome.None("holds only for steel up to grade X70");
        }

        return Failing(B31G.ModifiedFailurePressureMpa(Flaw(area), yield), area.DesignFactor, area);
    }

    private static MethodOutcome ByDnv(ThinArea area)
    {
        if (PipeObjection(area, DnvRpF101.DeepestShare) is { } objection)
        {
            return MethodOutcome.None(objection);
        }

        if (area.TensileStrengthMpa is not { } tensile)
        {
            return MethodOutcome.None("needs the tensile strength");
        }

        if (area.YieldStrengthMpa > DnvRpF101.StrongestYieldMpa)
        {
            return MethodOutcome.None("holds only for steel up to grade X80");
        }

        return Failing(
            DnvRpF101.FailurePressure(Flaw(area), tensile),
            DnvRpF101.ModellingFactor * area.DesignFactor,
            area
        );
    }

    private static MethodOutcome ByApi579(ThinArea area)
    {
        if (CylinderObjection(area) is { } objection)
        {
            return MethodOutcome.None(objection);
        }

        var check = new Api579Level1(Flaw(area), area.FutureAllowanceMm ?? 0);
        if (check.RemainingWall < LeastWallMm(area) || check.RemainingShare < Api579Level1.LeastRemainingShare)
        {
            return MethodOutcome.None(
                $"needs a fifth of the wall and {LeastWallMm(area)} mm to be left, after the future allowance"
            );
        }

        if (check.Lambda > Api579Level1.LongestLambda)
        {
            return MethodOutcome.None(
                "does not hold for so long a patch. Assess it as general loss, by the design code"
            );
        }

        var sound = CodePressure(area, check.SoundWall) ?? YieldPressure(area, check.SoundWall);
        return MethodOutcome.Of(
            new MethodResult
            {
                RemainingStrengthFactor = check.RemainingStrengthFactor(),
                SafePressureMpa = sound is { } pressure ? check.WorkingPressure(pressure) : null,
            }
        );
    }

    private static MethodOutcome ByDesignCode(ThinArea area)
    {
        var leftMm = area.WallMm - area.DepthMm - (area.FutureAllowanceMm ?? 0);
        var leastMm = Math.Max(LeastWallMm(area), area.StructuralMinimumMm ?? 0);
        if (leftMm < leastMm)
        {
            return MethodOutcome.None($"needs {leastMm:0.0#} mm to be left, to carry loads other than pressure");
        }

        return CodePressure(area, leftMm) is { } pressure
            ? MethodOutcome.Of(new MethodResult { SafePressureMpa = pressure })
            : MethodOutcome.None("needs the allowable stress");
    }

    private static string? CylinderObjection(ThinArea area)
    {
        if (area.Shape is not (null or ComponentShape.Pipe or ComponentShape.Shell))
        {
            return "is covered for pipes and cylindrical shells only";
        }

        if (area.WallMm > ThickestWallShare * area.DiameterMm)
        {
            return "does not hold for a wall of over a quarter of the diameter";
        }

        return area.LengthMm is null ? "needs the length of the patch" : null;
    }

    private static string? PipeObjection(ThinArea area, double deepestShare)
    {
        if (!IsPipe(area))
        {
            return "is for pipes only";
        }

        if (area.DepthMm >= area.WallMm)
        {
            return "does not hold for a wall that is through";
        }

        return ThinAreas.IsDeeperThan(area, deepestShare)
            ? $"holds only to a depth of {deepestShare:0%} of the wall"
            : CylinderObjection(area);
    }

    /// <summary>A flaw never makes a pipe safe for more than its design pressure.</summary>
    private static MethodOutcome Failing(double failureMpa, double? safeShare, ThinArea area)
    {
        var safe = failureMpa * safeShare;
        var design = YieldPressure(area, area.WallMm);
        return MethodOutcome.Of(
            new MethodResult { FailurePressureMpa = failureMpa, SafePressureMpa = design < safe ? design : safe }
        );
    }

    private static double? YieldPressure(ThinArea area, double wallMm) =>
        2 * area.YieldStrengthMpa * area.DesignFactor * wallMm / area.DiameterMm;

    /// <summary>
    /// A vessel's formulas take the inside diameter. The loss is taken to be inside, which widens it.
    /// </summary>
    private static double? CodePressure(ThinArea area, double wallMm)
    {
        var details = new ComponentDetails(area.Id)
        {
            Shape = area.Shape,
            DiameterMm = IsPipe(area) ? area.DiameterMm : area.DiameterMm - 2 * wallMm,
            AllowableStressMpa = area.AllowableStressMpa,
            YCoefficient = area.YCoefficient,
        };
        return WorkingPressures.At(details, wallMm);
    }

    private static double LeastWallMm(ThinArea area) =>
        IsPipe(area) ? Api579Level1.LeastPipeWallMm : Api579Level1.LeastVesselWallMm;

    private static bool IsPipe(ThinArea area) => area.Shape is null or ComponentShape.Pipe;

    private static MetalLoss Flaw(ThinArea area) =>
        new(area.DiameterMm, area.WallMm, area.DepthMm, area.LengthMm!.Value);
}
