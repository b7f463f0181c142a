namespace RbiPlatform.Assessment.Settings;

/// <summary>The bounds of the 5×5 matrix, and the failure probability that each consequence category tolerates.</summary>
internal sealed record RiskSettings
{
    /// <summary>No deferral reaches a day on which the wall has more likely failed than not.</summary>
    private const double LikelyFailure = 0.5;

    /// <summary>Where probability categories 1 to 4 end.</summary>
    public IReadOnlyList<double> ProbabilityBounds { get; init; } = [1e-4, 1e-3, 1e-2, 1e-1];

    /// <summary>The costs at which consequence categories A to D end.</summary>
    public IReadOnlyList<double> ConsequenceBounds { get; init; } = [1e4, 1e5, 1e6, 1e7];

    /// <summary>For categories A to E.</summary>
    public IReadOnlyList<double> ProbabilityLimits { get; init; } = [0.1, 0.03, 0.01, 1e-3, 1e-4];

    /// <summary>For components with neither a failure cost nor a category.</summary>
    public string DefaultConsequence { get; init; } = "C";

    /// <summary>A deferral may let the failure probability reach this many times its limit: one row of the matrix.</summary>
    public double DeferralFactor { get; init; } = 10;

    /// <summary>Where equipment's categories 1 to 4 end, in leaks a year. They are damage factors of 1, 10, 100 and 1,000.</summary>
    public IReadOnlyList<double> LeakBounds { get; init; } = [3.06e-5, 3.06e-4, 3.06e-3, 3.06e-2];

    /// <summary>The areas, in m², at which consequence categories A to D end.</summary>
    public IReadOnlyList<double> AreaBounds { get; init; } = [9.29, 92.9, 929, 9_290];

    public RiskTargets Targets { get; init; } = new();

    /// <summary>Multiplies the leaks of every threat that has a damage factor.</summary>
    public double ManagementFactor { get; init; } = 1;

    public CodeIntervals Intervals { get; init; } = new();

    /// <summary>Let a typed cost set the category, even beside a typed category that is worse.</summary>
    public bool CostSetsCategory { get; init; }

    /// <summary>Whether the two judge equipment alike. Equipment may have walls in several circuits.</summary>
    public bool JudgesEquipmentAs(RiskSettings other) =>
        (Targets, Intervals, ManagementFactor) == (other.Targets, other.Intervals, other.ManagementFactor)
        && LeakBounds.SequenceEqual(other.LeakBounds)
        && AreaBounds.SequenceEqual(other.AreaBounds);

    public double DeferralBound(double probabilityLimit) =>
        Math.Min(Math.Max(probabilityLimit, LikelyFailure), DeferralFactor * probabilityLimit);

    public void Validate(SettingsCheck check)
    {
        check.Within(DeferralFactor, 1, 1_000, "risk.deferralFactor");
        static bool Rising(IReadOnlyList<double> bounds) =>
            bounds is [> 0, _, _, _] && bounds.Zip(bounds.Skip(1)).All(pair => pair.First < pair.Second);
        check.That(
            Rising(ProbabilityBounds) && ProbabilityBounds[^1] < 1,
            "risk.probabilityBounds",
            "be four rising probabilities"
        );
        check.That(
            Rising(ConsequenceBounds) && ConsequenceBounds[^1] < 1e15,
            "risk.consequenceBounds",
            "be four rising costs"
        );
        check.That(Rising(LeakBounds), "risk.leakBounds", "be four rising numbers of leaks a year");
        check.That(Rising(AreaBounds), "risk.areaBounds", "be four rising areas");
        check.Within(ManagementFactor, 0.01, 100, "risk.managementFactor");
        Intervals.Validate(check);

        check.Within(Targets.LeaksPerYear, 1e-9, 1, "risk.targets.leaksPerYear");
        check.Within(Targets.AreaM2PerYear, 1e-9, 1e15, "risk.targets.areaM2PerYear");
        check.Within(Targets.CostPerYear, 1e-9, 1e15, "risk.targets.costPerYear");
        check.That(
            ProbabilityLimits is [< 1, _, _, _, >= 1e-9]
                && ProbabilityLimits.Zip(ProbabilityLimits.Skip(1)).All(pair => pair.First >= pair.Second),
            "risk.probabilityLimits",
            "be five probabilities for categories A to E, none above the one before it and none below 1e-9"
        );
        check.That(
            DefaultConsequence is [>= 'A' and <= 'E'],
            "risk.defaultConsequence",
            "be a letter from \"A\" to \"E\""
        );
    }
}

/// <summary>What each piece of equipment must stay within. The defaults are common choices, and no standard's.</summary>
internal sealed record RiskTargets
{
    /// <summary>A damage factor of 100.</summary>
    public double LeaksPerYear { get; init; } = 0.00306;

    /// <summary>40 ft² a year.</summary>
    public double AreaM2PerYear { get; init; } = 3.7;

    public double? CostPerYear { get; init; }
}

/// <summary>The longest intervals of API 510 and 570. A company may shorten them.</summary>
internal sealed record CodeIntervals
{
    private const double Shortest = 0.1;

    public double ExternalVisualYears { get; init; } = 5;

    /// <summary>For piping of class 3 or 4.</summary>
    public double ClassThreeVisualYears { get; init; } = 10;

    public double InternalYears { get; init; } = 10;

    public double InjectionPointYears { get; init; } = 3;

    public void Validate(SettingsCheck check)
    {
        var longest = new CodeIntervals();
        check.Within(ExternalVisualYears, Shortest, longest.ExternalVisualYears, "risk.intervals.externalVisualYears");
        check.Within(
            ClassThreeVisualYears,
            Shortest,
            longest.ClassThreeVisualYears,
            "risk.intervals.classThreeVisualYears"
        );
        check.Within(InternalYears, Shortest, longest.InternalYears, "risk.intervals.internalYears");
        check.Within(InjectionPointYears, Shortest, longest.InjectionPointYears, "risk.intervals.injectionPointYears");
    }
}
