namespace RbiPlatform.Contracts.Fields;

/// <summary>
/// All that is said about one column of a table. The import, the checks, the form, the template and the manual's page
/// of columns are made from it.
/// </summary>
/// <param name="name">The standard header, without its unit.</param>
/// <param name="label">For a form or a list, without its unit.</param>
internal class Field(string name, string label, Quantity quantity)
{
    public string Name => name;

    public string Label => label;

    /// <summary>A value is a string, a <see cref="DateOnly"/>, a choice, or a double in the standard unit.</summary>
    public Quantity Quantity => quantity;

    /// <summary>The standard header, such as <c>nominal_mm</c>.</summary>
    public string Header => field ??= Unit.Standard(quantity) is { } unit ? $"{name}_{unit.Name}" : name;

    /// <summary>Such as <c>nominalMm</c>.</summary>
    public string JsonName =>
        string.Concat(
            Header.Split('_').Select((word, index) => index == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..])
        );

    /// <summary>Matches the headers that mean it, as <see cref="Words.Key"/> gives them, without their unit.</summary>
    public string Pattern { get; init; } = Words.Key(name);

    /// <summary>Some of those headers, for the manual.</summary>
    public IReadOnlyList<string> OtherHeaders { get; init; } = [];

    /// <summary>A sentence or two of plain text, for the form, the template and the manual.</summary>
    public string Help { get; init; } = "";

    /// <summary>What the manual says after <see cref="Help"/>, in Markdown.</summary>
    public string Notes { get; init; } = "";

    /// <summary>Every number has them.</summary>
    public Bounds? Bounds { get; init; }

    public Choices? Choices { get; init; }

    /// <summary>What a message calls it, where that is not its header.</summary>
    public string? Noun { get; init; }

    /// <summary>The heading under which a form shows it. Null puts it before the first heading.</summary>
    public string? Section { get; init; }

    /// <summary>Most plants have it, so the template does.</summary>
    public bool InTemplate { get; init; }

    /// <summary>A length across the wall. It takes the row's unit, and is never a thousand of anything but mils.</summary>
    public bool IsWall { get; init; }

    /// <summary>How screening asks for it, where its label does not make a good question.</summary>
    public string? Question { get; init; }

    /// <summary>It is an amount, for which "none" is an answer.</summary>
    public bool NoneIsZero { get; init; }

    /// <summary>It is a pressure above a vacuum, and not a gauge pressure.</summary>
    public bool IsAbsolute { get; init; }

    /// <summary>It is in the plant's currency.</summary>
    public bool IsMoney { get; init; }

    /// <returns>Null if the value is absent or allowed.</returns>
    public Problem? Check(object? value) =>
        value switch
        {
            null => null,
            _ when Choices is not null => Choices.Contains(value)
                ? null
                : new Problem($"{Subject} is {Problem.Quote($"{value}")}.", $"Use {Choices}."),
            double number when !Bounds!.Contains(number) => new Problem(
                $"{Subject} is {Amount(number)}, but must be {Bounds}.",
                "Check the value and its unit, or leave it out."
            ),
            DateOnly { Year: < 1900 } date => new Problem(
                $"{Subject} {date:O} is before 1900.",
                "Correct it, or leave it out."
            ),
            string text => TextRules.CheckText(text, Noun ?? name),
            _ => null,
        };

    private string Subject => Noun is null ? Header : $"The {Noun}";

    private string Amount(double number) =>
        Noun is not null && Unit.Standard(quantity) is { } unit ? $"{number:G6} {unit.Symbol}" : $"{number:G6}";
}

/// <summary>A column, and the property of a row that holds it.</summary>
/// <param name="set">Gives a copy of the row with the value. Null clears it.</param>
internal class Field<TRow>(
    string name,
    string label,
    Quantity quantity,
    Func<TRow, object?> get,
    Func<TRow, object?, TRow> set
) : Field(name, label, quantity)
    where TRow : class
{
    public object? Get(TRow row) => get(row);

    /// <summary>A record's copy keeps its type, so a field of a base record serves all that derive from it.</summary>
    public T Set<T>(T row, object? value)
        where T : class, TRow => (T)set(row, value);
}
