namespace RbiPlatform.Contracts.Equipment;

/// <summary>A credible threat, and its share of the leaks.</summary>
public sealed record ThreatFigures(string Id, string Title)
{
    /// <summary>"low", "medium" or "high". Null for a threat that has none.</summary>
    public string? Susceptibility { get; init; }

    public double? RateMmPerYear { get; init; }

    /// <summary>For a threat whose life has a Weibull distribution.</summary>
    public double? CharacteristicLifeYears { get; init; }

    /// <summary>Null for a threat that has no factor, as are the next two.</summary>
    public double? LeaksPerYear { get; init; }

    /// <summary>The leaks a year as a multiple of the generic frequency, before the management factor. The threats that only one kind of equipment has have none.</summary>
    public double? DamageFactor { get; init; }

    public ThreatHorizon? Horizon { get; init; }

    /// <summary>Its leaks a year on each day of the equipment's outlook, if nothing is done.</summary>
    public IReadOnlyList<double> Outlook { get; init; } = [];

    /// <summary>Every value that went in.</summary>
    public IReadOnlyList<WorkingLine> Inputs { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];
}

public sealed record ThreatHorizon(double? DamageFactor, double LeaksPerYear);

public sealed record RuledOutThreat(string Id, string Title, string Reason);

/// <summary>A threat that the data neither show to be credible nor rule out.</summary>
/// <param name="Columns">The standard headers of the cells that would answer the question.</param>
public sealed record UnscreenedThreat(string Id, string Title, string Question, IReadOnlyList<string> Columns)
{
    /// <summary>Another cell points to it, so it counts at its worst until the question is answered.</summary>
    public bool IsCounted { get; init; }

    /// <summary>With the worst answers. Null for a threat that has no factor.</summary>
    public double? MostLeaksPerYear { get; init; }
}

/// <summary>Damage that is neither repaired nor assessed.</summary>
/// <param name="Inspection">The id of the inspection that found it.</param>
public sealed record DamageFinding(string Threat, string Inspection, DateOnly Date, string Text);

/// <summary>The leaks a year of a piece of equipment on a coming day.</summary>
/// <param name="WithTasks">If each task is done on its day, and finds nothing.</param>
public sealed record OutlookDay(DateOnly Date, double LeaksPerYear, double WithTasks);

/// <summary>A cell that is empty on some equipment, and how much answering it would settle.</summary>
/// <param name="Threats">The titles of those that wait for it.</param>
/// <param name="Equipment">The ids of the pieces on which it is open.</param>
/// <param name="Open">How many unscreened threats wait for it, over all those pieces.</param>
public sealed record ScreeningQuestion(
    string Column,
    string Question,
    IReadOnlyList<string> Threats,
    IReadOnlyList<string> Equipment,
    int Open
);

/// <param name="Position">Send it with the answers, so that they undo no colleague's.</param>
/// <param name="Questions">Those that settle most come first.</param>
public sealed record ScreeningQuestions(long Position, IReadOnlyList<ScreeningQuestion> Questions);
