using System.Globalization;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment;

/// <summary>Writes figures for people, the same way in tables, pages and sentences. What is missing is a dash, never a zero.</summary>
internal static class Format
{
    public const string Missing = "–";

    /// <summary>To two digits, without claiming certainty at either end.</summary>
    public static string Percent(double? probability) =>
        probability switch
        {
            null => Missing,
            > 0.995 => ">99%",
            < 1e-6 => "<0.0001%",
            _ => $"{TwoDigits(100 * probability.Value):0.#####}%",
        };

    /// <summary>Such as "1 wall" or "1,200 walls".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary>The horizon's date, unless circuits have horizons of their own.</summary>
    public static string Horizon(IEnumerable<DateOnly?> horizons) =>
        horizons.OfType<DateOnly>().Distinct().ToList() is [var only] ? only.Iso() : "the horizon";

    public static string Money(double? amount) =>
        amount switch
        {
            null => Missing,
            > 0 and < 0.01 => "<0.01",
            < 100 and > -100 => $"{amount:0.##}",
            _ => $"{amount:N0}",
        };

    /// <summary>Leaks a year, to two digits.</summary>
    public static string Leaks(double? perYear) =>
        perYear is { } leaks ? Number(TwoDigits(leaks), leaks < 0.01 ? "0.0E+0" : "0.###") : Missing;

    /// <summary>A figure that may be anything from a thousandth to a million, such as an area or a damage factor.</summary>
    public static string Figure(double? value) =>
        value switch
        {
            null => Missing,
            >= 100 => $"{value:N0}",
            _ => double.Parse($"{value:G3}", CultureInfo.InvariantCulture)
                .ToString("0.######", CultureInfo.InvariantCulture),
        };

    /// <summary>Such as 10k or 1M.</summary>
    public static string Short(double amount) =>
        amount switch
        {
            >= 1e9 => $"{amount / 1e9:0.#}bn",
            >= 1e6 => $"{amount / 1e6:0.#}M",
            >= 1e4 => $"{amount / 1e3:0.#}k",
            _ => $"{amount:#,0.##}",
        };

    public static string Number(double? value, string format = "0.00") =>
        value?.ToString(format, CultureInfo.InvariantCulture) ?? Missing;

    public static string Level(ComponentAssessment component) =>
        component.NextInspection is null ? "Retired" : Level(component.Risk?.Level);

    public static string Level(RiskLevel? level) =>
        level switch
        {
            null => "Unknown",
            RiskLevel.MediumHigh => "Medium-high",
            _ => $"{level}",
        };

    private static string Rule(DueRule? rule) =>
        rule switch
        {
            DueRule.RiskLimit => "Risk limit",
            DueRule.CostOptimum => "Cost optimum",
            DueRule.MaximumInterval => "Maximum interval",
            DueRule.HalfLife => "Half life",
            DueRule.NotAssessed => "Not assessed",
            DueRule.Deferred => "Deferred",
            _ => Missing,
        };

    /// <summary>The safeguard that sets a date, or else its rule.</summary>
    public static string Rule(NextInspection? due) =>
        due?.Safeguard switch
        {
            null => Rule(due?.Rule),
            Safeguards.BelowMinimum => "Below minimum",
            Safeguards.CodeLife => "Code life",
            Safeguards.Hole => "Hole",
            Safeguards.RateEstimate => "Rate estimate",
            Safeguards.NeverRead => "Never read",
            Safeguards.UnsettledReading => "Unsettled reading",
            Safeguards.BroughtForward => "Brought forward",
            Safeguards.AcceptanceExpires => "Acceptance expires",
            Safeguards.AcceptanceDoubted => "Acceptance in doubt",
            Safeguards.PossibleHole => "Possible hole",
            Safeguards.OpenFinding => "Open finding",
            Safeguards.MissedPosition => "Missed position",
            Safeguards.PositionLife => "Position life",
            Safeguards.NewFeature => "New feature",
            Safeguards.RunsDisagree => "Runs disagree",
            Safeguards.RisingRate => "Rising rate",
            Safeguards.NewService => "New service",
            Safeguards.ComingChange => "Coming change",
            var other => other,
        };

    /// <summary>The code's remaining life, counted from a day. Null if it has no end.</summary>
    public static string? LifeLeft(DateOnly? ends, DateOnly from) =>
        ends switch
        {
            null => null,
            { } end when end <= from => "no life left",
            { } end when Years.Between(from, end) > 200 => "life over 200 y",
            { } end => $"life {Years.Between(from, end):0.0} y",
        };

    /// <summary>Where a minimum comes from, for the end of a table cell.</summary>
    public static string MinimumSource(string? source) =>
        source switch
        {
            MinimumSources.Register => "given",
            MinimumSources.Burst => "burst limit",
            MinimumSources.LiquidHead => "liquid head",
            _ => source ?? "",
        };

    public static string Flag(string flag) =>
        flag switch
        {
            ComponentFlags.SurpriseThin => "Thin surprise",
            ComponentFlags.SurpriseThick => "Thick surprise",
            ComponentFlags.BelowMinimum => "Below minimum",
            ComponentFlags.Stale => "Stale data",
            ComponentFlags.SurveyOffset => "Offset survey",
            ComponentFlags.NotAssessed => "Not assessed",
            ComponentFlags.NoMinimum => "No minimum",
            ComponentFlags.MinimumBelowCode => "Minimum below code",
            ComponentFlags.NeverRead => "Never read",
            ComponentFlags.CodeDisagrees => "Code disagrees",
            ComponentFlags.EstimateOverruled => "Estimate overruled",
            ComponentFlags.SuspectReading => "Suspect reading",
            ComponentFlags.Deferred => "Deferred",
            ComponentFlags.DeferralVoid => "Deferral void",
            ComponentFlags.PossibleHole => "Possible hole",
            ComponentFlags.OpenFinding => "Open finding",
            ComponentFlags.Crack => "Crack",
            ComponentFlags.Withdrawn => "Withdrawn",
            ComponentFlags.ReadAfterRetirement => "Read after retirement",
            ComponentFlags.InQuarantine => "In quarantine",
            ComponentFlags.HotReading => "Hot reading",
            ComponentFlags.NoAccess => "No access",
            ComponentFlags.MissedPosition => "Missed position",
            ComponentFlags.OtherSchedule => "Other schedule",
            ComponentFlags.RegisterError => "Register error",
            ComponentFlags.BandsFail => "Bands fail",
            ComponentFlags.NewFeature => "New feature",
            ComponentFlags.RunsDisagree => "Runs disagree",
            ComponentFlags.NotReported => "Not reported",
            ComponentFlags.Accepted => "Accepted to run",
            ComponentFlags.Retired => "Retired",
            ComponentFlags.Exposed => "Process upset",
            EquipmentFlags.ComingChange => "Coming change",
            EquipmentFlags.NotListed => "Not on the list",
            EquipmentFlags.ThinningUnknown => "Thinning unknown",
            EquipmentFlags.NoConsequence => "No consequence",
            EquipmentFlags.ConsequenceAssumed => "Inputs assumed",
            EquipmentFlags.ThinningOnly => "Thinning only",
            EquipmentFlags.Unscreened => "Unscreened",
            EquipmentFlags.Unjudged => "Needs judging",
            EquipmentFlags.ThreatAssumed => "Threat at its worst",
            EquipmentFlags.ReviewOverruling => "Review overruling",
            EquipmentFlags.OtherPlace => "Two places",
            _ => flag,
        };

    public static double TwoDigits(double value) => double.Parse($"{value:G2}", CultureInfo.InvariantCulture);
}
