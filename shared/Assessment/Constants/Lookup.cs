using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Constants;

/// <summary>
/// A table of rules. The first row that fits gives the answer, which stands in the last column. An empty cell fits
/// anything, and a column whose name ends in <c>_under</c> or <c>_up_to</c> holds an upper bound.
/// </summary>
internal sealed class Lookup<T>
{
    private const string Under = "_under";
    private const string UpTo = "_up_to";

    private readonly List<(List<Test> Tests, T Answer)> rules;

    /// <param name="conditions">The headers of all columns but the answer's.</param>
    /// <exception cref="RefusedException">A cell is wrong, or some case would get no answer.</exception>
    public Lookup(TableCells cells, string[] conditions, Func<MethodRow, T> answer)
    {
        rules =
        [
            .. cells.Rows.Select(row =>
                (conditions.Select(column => TestOf(row, column)).OfType<Test>().ToList(), answer(row))
            ),
        ];
        if (rules[^1].Tests.Count > 0)
        {
            throw cells.Refuse("Its last row must fit every case. Leave all of its cells empty but the last.");
        }
    }

    /// <param name="facts">By the name of their column, without the ending of a bound. Each is a number, a text, true or false.</param>
    public T Find(params (string Name, object Value)[] facts) =>
        rules
            .First(rule =>
                rule.Tests.TrueForAll(test => test.Fits(Array.Find(facts, fact => fact.Name == test.Name).Value))
            )
            .Answer;

    private static Test? TestOf(MethodRow row, string column)
    {
        if (row.OptionalText(column) is not { } text)
        {
            return null;
        }

        if (column.EndsWith(Under, StringComparison.Ordinal))
        {
            var bound = row.Number(column, double.MinValue);
            return new Test(column[..^Under.Length], value => (double)value < bound);
        }

        if (column.EndsWith(UpTo, StringComparison.Ordinal))
        {
            var bound = row.Number(column, double.MinValue);
            return new Test(column[..^UpTo.Length], value => (double)value <= bound);
        }

        var isYes = Words.IsYes(text);
        return new Test(column, value =>
            value is bool answer ? answer == isYes : text.Equals((string)value, StringComparison.OrdinalIgnoreCase)
        );
    }

    private sealed record Test(string Name, Func<object, bool> Fits);
}
