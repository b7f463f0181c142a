using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Trials;

/// <summary>When a policy wants a component read, and what it believes of the wall, if it has a belief.</summary>
internal readonly record struct Appointment(int Year, DatedForecast? Forecast = null);

/// <summary>A way to choose inspection dates, with its dial at one setting.</summary>
internal abstract record InspectionPolicy(string Id, double Dial)
{
    /// <summary>The rule as API 570 has it, against which the others are measured.</summary>
    public static InspectionPolicy Code { get; } = new HalfLifePolicy(0.5);

    /// <summary>Our plans with default settings.</summary>
    public static InspectionPolicy Default { get; } = new RiskLimitPolicy(0.01);

    /// <summary>Each policy from its laxest setting to its strictest.</summary>
    public static IReadOnlyList<InspectionPolicy> Sweep { get; } =
    [
        .. new[] { 10, 5, 3, 2, 1 }.Select(years => new FixedPolicy(years)),
        .. new[] { 1, 0.75, 0.5, 0.35, 0.25, 0.15 }.Select(share => new HalfLifePolicy(share)),
        .. new[] { 0.3, 0.1, 0.03, 0.01, 0.001 }.Select(limit => new RiskLimitPolicy(limit)),
    ];

    /// <summary>One for each component, from what is known after this year's inspections.</summary>
    public abstract Appointment[] Plan(IReadOnlyList<Logbook> circuit, int year, CircuitSettings model);

    private protected static Appointment After(Logbook log, double years) =>
        new Appointment(
            log.LastSeen
                + (int)(
                    Math.Min(years, CodeChecks.Maximum(log.History.Details, PlantSettings.Default.Plant).Years) + 1e-9
                )
        );
}

/// <param name="Dial">The interval in years.</param>
internal sealed record FixedPolicy(double Dial) : InspectionPolicy("fixed", Dial)
{
    public override Appointment[] Plan(IReadOnlyList<Logbook> circuit, int year, CircuitSettings model) =>
        [.. circuit.Select(log => After(log, Dial))];
}

/// <param name="Dial">The share of the remaining life that may pass. The code's is a half.</param>
internal sealed record HalfLifePolicy(double Dial) : InspectionPolicy("half-life", Dial)
{
    public override Appointment[] Plan(IReadOnlyList<Logbook> circuit, int year, CircuitSettings model) =>
        [
            .. circuit.Select(log =>
                After(
                    log,
                    2 * Dial * CodeRates.IntervalYears(log.MarginMm / log.RateMmPerYear, double.PositiveInfinity)
                )
            ),
        ];
}
