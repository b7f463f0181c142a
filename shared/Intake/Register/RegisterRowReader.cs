using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Fields;
using RbiPlatform.Intake.Files;

namespace RbiPlatform.Intake.Register;

/// <summary>Takes a component's details from the register columns of a row, in a register or beside readings.</summary>
internal sealed class RegisterRowReader(Layout layout, FileValues values, FindingLog log)
{
    private const string JoinColumns =
        "If these are different places, map each column that tells them apart to component with --mapping.";

    private readonly Column[][] fields =
    [
        .. layout.All(Role.Register).GroupBy(column => column.Field, (_, same) => same.ToArray()),
    ];
    private readonly FieldCells cells = new(values.Numbers, values.Dates, log);
    private readonly Column[] attributes = [.. layout.All(Role.Attribute), .. IdColumns.Tank(layout, Role.Component)];
    private readonly Column[] identifying = Array.FindAll(layout.All(Role.Attribute), Identifies);
    private readonly Column? unitColumn = layout.First(Role.Unit);
    private readonly bool besideReadings = layout.HasReadings;
    private readonly CircuitNames circuits = new(log);

    public bool HasColumns => fields.Length + attributes.Length > 0;

    /// <summary>Columns that change between the readings of one component, and so do not describe it.</summary>
    public HashSet<string> Varying { get; } = [];

    /// <summary>Adds the row's values to what earlier rows said. It gives the same instance back if the row adds nothing.</summary>
    public Problem? Read(Row row, ref ComponentDetails details)
    {
        foreach (var columns in fields)
        {
            if (ReadField(row, columns, ref details) is { } problem)
            {
                return problem;
            }
        }

        return ReadAttributes(row, ref details);
    }

    /// <summary>Finds a row whose line or equipment is not the one that the register has under its id.</summary>
    public Problem? CheckIdentity(Row row, ComponentDetails details)
    {
        foreach (var column in identifying)
        {
            if (
                row[column.Index].Text is { Length: > 0 } text
                && details.Attributes?.GetValueOrDefault(column.AttributeName) is { } known
                && !known.Equals(values.Numbers.WithDecimalPoint(text), StringComparison.OrdinalIgnoreCase)
                && !IsSameWord(known, text)
            )
            {
                return new Problem(
                    $"{Problem.Quote(details.Id)} is known with {Problem.Quote(known)} under {Problem.Quote(column.Header)}, not {Problem.Quote(text)}.",
                    $"Make them agree. {JoinColumns}"
                );
            }
        }

        return null;
    }

    private static Problem Differs(Row row, Column column, ComponentDetails details) =>
        new Problem(
            $"{Problem.Quote(row[column.Index].Text)} under {Problem.Quote(column.Header)} differs from an earlier row of {Problem.Quote(details.Id)}.",
            $"Make them agree. {JoinColumns}"
        );

    private static bool IsSameWord(string one, string other) =>
        !one.Any(char.IsAsciiDigit) && Words.Key(one) == Words.Key(other);

    // CML 1 of two lines must not become one wall.
    private static bool Identifies(Column column) =>
        Vocabulary.Find(column.Header) is { Role: Role.Component, Rank: < IdRanks.Sensor }
        || (
            NamedAttribute.Meaning(column.AttributeName) is { } named
            && (
                named == NamedAttribute.Equipment || named == NamedAttribute.Site || named == NamedAttribute.ProcessUnit
            )
        );

    /// <param name="columns">Those of one field. Only the minimum can have several, and the greatest counts.</param>
    private Problem? ReadField(Row row, Column[] columns, ref ComponentDetails details)
    {
        var field = (Field<ComponentDetails>)columns[0].Field!;
        object? given = null;
        foreach (var column in columns)
        {
            var text = row[column.Index].Text;
            if (Words.IsSpreadsheetError(text))
            {
                details = WithUnread(details, field);
                continue;
            }

            if (field == RegisterColumns.Circuit ? text.Length == 0 : Words.MeansNoValue(text))
            {
                continue;
            }

            if (Parse(row, column, out var value) is { } problem)
            {
                return problem;
            }

            given = given is double other ? Math.Max(other, (double)value) : value;
        }

        if (given is not null && field.Get(details) is null)
        {
            details = field.Set(details, given);
        }

        // The default circuit reads back as none, and our own work lists name it.
        var kept = field.Get(details) ?? ComponentDetails.DefaultCircuit;
        return given is null || given.Equals(kept) ? null : Differs(row, columns[0], details);
    }

    private static ComponentDetails WithUnread(ComponentDetails details, Field field) =>
        details.UnreadColumns?.Contains(field.Name) == true
            ? details
            : details with
            {
                UnreadColumns = [.. details.UnreadColumns ?? [], field.Name],
            };

    private Problem? ReadAttributes(Row row, ref ComponentDetails details)
    {
        Dictionary<string, string>? added = null;
        foreach (var column in attributes)
        {
            var name = column.AttributeName;
            var text = row[column.Index].Text;
            if (text.Length == 0 || Varying.Contains(name) || Words.IsSpreadsheetError(text))
            {
                continue;
            }

            text = values.Numbers.WithDecimalPoint(text);
            if (details.Attributes?.GetValueOrDefault(name) is not { } earlier)
            {
                (added ??= details.Attributes?.ToDictionary() ?? [])[name] = text;
            }
            else if (!earlier.Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                if (!besideReadings)
                {
                    return Differs(row, column, details);
                }

                Varying.Add(name);
                log.Warn(
                    row.Number,
                    $"{Problem.Quote(column.Header)} changes between the rows of one component, so it is not kept.",
                    "If it matters, give it a meaning with --mapping."
                );
            }
        }

        details = added is null ? details : details with { Attributes = added };
        return null;
    }

    private Problem? Parse(Row row, Column column, out object value)
    {
        if (column.Field == RegisterColumns.Circuit)
        {
            value = circuits.Of(row[column.Index].Text, row.Number);
            return null;
        }

        var rowUnit = unitColumn is not null && column.IsWall ? Unit.Parse(row[unitColumn.Index].Text) : null;
        return cells.Read(row, column, rowUnit, out value);
    }
}
