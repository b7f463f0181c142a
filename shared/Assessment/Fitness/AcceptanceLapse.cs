using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Fitness;

/// <summary>
/// An acceptance holds until it expires, or until any of its inputs gets worse. That follows from the records alone, so
/// no later reading brings it back. A forecast can only put it in doubt.
/// </summary>
internal static class AcceptanceLapse
{
    /// <summary>A reading may lie this far below the assessed wall, which is about a reading's error.</summary>
    private const double ToleranceMm = 0.15;

    /// <summary>Values that differ by less than this share differ only by the rounding of a unit.</summary>
    private const double Rounding = 1e-6;

    /// <summary>The assessed rate is rounded to this, in mm a year.</summary>
    private const double RateStep = 1e-4;

    /// <summary>The inputs in the register, each with the sign of a change for the worse.</summary>
    private static readonly (string Name, int Worse, Func<ComponentDetails, double?> Of)[] Inputs =
    [
        ("pressure", 1, row => row.PressureMpa),
        ("diameter", 1, row => row.DiameterMm),
        ("nominal wall", -1, row => row.NominalMm),
        ("yield strength", -1, row => row.YieldStrengthMpa),
        ("tensile strength", -1, row => row.TensileStrengthMpa),
        ("allowable stress", -1, row => row.AllowableStressMpa),
        ("joint efficiency", -1, row => row.JointEfficiency ?? 1),
        ("weld strength factor", -1, row => row.WeldStrengthFactor ?? 1),
        ("Y coefficient", -1, row => row.YCoefficient ?? PressureMinimum.DefaultYCoefficient),
        ("structural minimum", 1, row => WallLimits.StructuralWall(row) ?? 0),
    ];

    /// <summary>Null unless the present wall was accepted.</summary>
    public static Acceptance? Standing(
        ComponentPosterior component,
        ComponentAssessment figures,
        CircuitSettings settings
    )
    {
        if (component.Field?.Accepted is not { } accepted)
        {
            return null;
        }

        var lapsed = Expiry(accepted, figures.AsOf)
            ?? (component.Field.Concerns is [var concern, ..] ? concern.Sentence : null)
            ?? WorseRow(accepted, component, settings)
            ?? HigherPressure(accepted.Area, component.Field.OperatingPressureMpa)
            ?? ThinnerReading(accepted.Area, component.OfPresentWall())
            ?? LongerFlaw(accepted.Area, component.Field.LongestFlawMm)
            ?? FasterRate(accepted, component, figures.AsOf)
            ?? NewRise(accepted, settings.Gamma);
        var doubted = FasterForecast(accepted, figures) ?? Operation(accepted, component, settings);
        return Of(accepted, lapsed) with { Doubted = lapsed is null ? doubted : null };
    }

    public static Acceptance Of(FitnessAccepted accepted, string? lapsed) =>
        new(
            accepted.Method,
            accepted.Area.OperatingPressureMpa!.Value,
            accepted.Derated,
            accepted.Until,
            accepted.Recorded.By,
            accepted.Reason
        )
        {
            Lapsed = lapsed,
        };

    public static string? Expiry(FitnessAccepted accepted, DateOnly asOf) =>
        asOf > accepted.Until ? $"It expired on {accepted.Until.Iso()}." : null;

    public static string? ThinnerReading(ThinArea area, IEnumerable<ScoredReading> readings)
    {
        bool IsThinner(ScoredReading reading) =>
            reading.ThicknessMm
            < area.WallMm
                - (reading.Date < area.Measured ? area : ThinAreas.GrownTo(area, reading.Date)).DepthMm
                - ToleranceMm;

        return readings.FirstOrDefault(IsThinner) is { } thinner
            ? $"The {thinner.ThicknessMm:0.0#} mm read on {thinner.Date.Iso()} is thinner than it allowed for."
            : null;
    }

    /// <param name="listedMpa">The operating pressure in the equipment list.</param>
    public static string? HigherPressure(ThinArea area, double? listedMpa) =>
        listedMpa > area.OperatingPressureMpa + AcceptanceRules.SamePressureMpa
            ? $"The equipment list has it running at {listedMpa:0.##} MPa, and it was assessed for {area.OperatingPressureMpa:0.##} MPa."
            : null;

    private static string? LongerFlaw(ThinArea area, double? longestMm) =>
        longestMm > area.LengthMm
            ? $"A flaw is now {longestMm:0.#} mm long, and it allowed for {area.LengthMm:0.#} mm."
            : null;

    private static string? WorseRow(FitnessAccepted accepted, ComponentPosterior component, CircuitSettings settings)
    {
        var now = component.Details;
        var then = PipeColumns.Complete(component.Field!.AcceptedRow ?? now);

        // It was assessed at its own pressure, which may be above the register's, or stand in for a missing one.
        then = then with
        {
            PressureMpa = now.PressureMpa is null
                ? null
                : Math.Max(then.PressureMpa ?? 0, accepted.Area.OperatingPressureMpa!.Value),
        };
        foreach (var (name, worse, of) in Inputs.Where(input => input.Of(then) is not null))
        {
            if (of(now) is not { } value)
            {
                return $"The register no longer gives the {name} that was assessed.";
            }

            if (worse * (value - of(then)) > Rounding * value)
            {
                return $"The register's {name} is now {(worse > 0 ? "higher" : "lower")} than when it was assessed.";
            }
        }

        if ((now.Shape ?? ComponentShape.Pipe) != (then.Shape ?? ComponentShape.Pipe))
        {
            return "The register now gives another shape than the one that was assessed.";
        }

        double? Minimum(ComponentDetails row) => WallLimits.MinimumOrNull(row, component.NominalMm, settings);
        return Minimum(now) > (1 + Rounding) * Minimum(then)
            ? "The minimum is now higher than when it was assessed."
            : null;
    }

    /// <summary>A later, thicker reading lowers today's rate, but does not bring a lapsed acceptance back.</summary>
    private static string? FasterRate(FitnessAccepted accepted, ComponentPosterior component, DateOnly asOf)
    {
        var rate = MeasuredWall.Of(component).FastestLongTermRateSince(accepted.Area.Measured ?? asOf);
        var estimate = component.Details.RateEstimateMmPerYear;
        if (estimate > (component.Field!.AcceptedRow?.RateEstimateMmPerYear ?? 0))
        {
            rate = Math.Max(rate, estimate.Value);
        }

        return Excess("The wall now loses", rate, accepted.Area);
    }

    private static string? NewRise(FitnessAccepted accepted, GammaSettings stated) =>
        stated is { RateChangeDate: { } date, RateChangeFactor: var factor }
        && date > accepted.On
        && date < accepted.Until
        && factor > (accepted.RiseFactor ?? 1)
            ? $"The settings now have the rate rise {factor:0.##} times on {date.Iso()}, which it did not allow for."
            : null;

    private static string? FasterForecast(FitnessAccepted accepted, ComponentAssessment figures)
    {
        var rise = figures.ComingRise?.Date < accepted.Until ? figures.ComingRise.Factor : 1;
        return Excess("The forecast now has it lose", ComponentThinArea.ExpectedRate(figures) * rise, accepted.Area);
    }

    private static string? Operation(FitnessAccepted accepted, ComponentPosterior component, CircuitSettings settings)
    {
        if (component.Operation?.Exposure is { ExtraLossMm: > ToleranceMm / 2 } exposure)
        {
            return $"{exposure.Sentence} Read the wall.";
        }

        string? Doubt(ChangeOfWall change) =>
            change switch
            {
                { ComingRow: { } row }
                    when WorseRow(accepted, component with { Details = row }, settings) is not null =>
                    $"From {change.From.Iso()}, {change.Reference} asks more of the wall than was assessed.",
                { IsNewService: true } when !(accepted.Area.Measured > change.From) =>
                    $"From {change.From.Iso()}, {change.Reference} gives it a service whose rate is not known.",
                _ => null,
            };

        return component
            .Operation?.Changes.Where(change => change.From < accepted.Until)
            .Select(Doubt)
            .FirstOrDefault(doubt => doubt is not null);
    }

    private static string? Excess(string opening, double rate, ThinArea area) =>
        rate > area.RateMmPerYear + RateStep
            ? $"{opening} {rate:0.###} mm a year, and it allowed for {area.RateMmPerYear:0.###} mm a year."
            : null;
}
