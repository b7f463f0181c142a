using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Columns;
using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Readings;

/// <summary>What the lines above a table say of all its rows, such as "Survey date: 2024-03-15" or "Units | mm".</summary>
internal sealed record TitleFacts(string? Date, string? Component, Unit? Unit)
{
    public static TitleFacts Of(Layout layout)
    {
        var facts = layout
            .Titles.SelectMany(LabelledValues)
            .Where(fact => fact.Meaning is not null)
            .OrderBy(fact => fact.Meaning!.Rank)
            .ToLookup(fact => fact.Meaning!.Role, fact => fact.Value);
        return new TitleFacts(
            facts[Role.Date]
                .Append(layout.Sheet.Name ?? "")
                .FirstOrDefault(text => !text.All(char.IsAsciiDigit) && DateText.IsShapedLikeOne(text)),
            facts[Role.Component].FirstOrDefault(),
            facts[Role.Unit].Select(Unit.Parse).FirstOrDefault(unit => unit?.Quantity == Quantity.Length)
        );
    }

    /// <summary>Each text of the row as a label, with the text after it as its value.</summary>
    private static IEnumerable<(Column? Meaning, string Value)> LabelledValues(Row row)
    {
        const StringSplitOptions tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var texts = row.Texts.SelectMany(text => text.Split([':', '='], 2, tidy)).ToList();
        return texts.Zip(texts.Skip(1), (label, value) => (Vocabulary.Find(label), value));
    }
}
