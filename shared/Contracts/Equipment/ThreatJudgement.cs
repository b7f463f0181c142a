namespace RbiPlatform.Contracts.Equipment;

/// <summary>An engineer's word on one threat to one piece of equipment, or on its task.</summary>
/// <param name="Threat">With the verdict "credible", a name that the product does not know adds a threat of the engineer's own.</param>
/// <param name="Verdict">One of <see cref="Verdicts"/>.</param>
public sealed record ThreatJudgement(string Equipment, string Threat, string Verdict, string Reason)
{
    /// <summary>"low", "medium" or "high", for a credible kind of cracking or a threat of the engineer's own.</summary>
    public string? Susceptibility { get; init; }

    /// <summary>The day to which a task is deferred, or on which an acceptance expires.</summary>
    public DateOnly? Until { get; init; }

    /// <summary>For a threat of the engineer's own, as is the interval.</summary>
    public string? Technique { get; init; }

    public double? IntervalYears { get; init; }

    /// <summary>The day on which it was given. The platform sets it.</summary>
    public DateOnly? Date { get; init; }
}

public static class Verdicts
{
    public const string Credible = "credible";
    public const string RuledOut = "ruled-out";

    /// <summary>Its damage has been assessed as fit for service, or a threat without a factor has been judged tolerable.</summary>
    public const string Accepted = "accepted";

    /// <summary>Its task is put off.</summary>
    public const string Deferred = "deferred";

    /// <summary>On-stream inspections may replace the internal one.</summary>
    public const string OnStream = "on-stream";
}

public sealed record JudgementBatch(IReadOnlyList<ThreatJudgement> Judgements);
