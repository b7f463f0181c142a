using System.Text.Json;

namespace RbiPlatform.Contracts.Fields;

/// <summary>One value of a field, and how a file or a form writes it.</summary>
internal sealed record Choice(object Value, string Text);

/// <summary>The fixed set of values that a field allows.</summary>
/// <param name="Parse">Gives the value that a cell's text means in any of its spellings, or null.</param>
internal sealed record Choices(IReadOnlyList<Choice> All, Func<string, object?> Parse)
{
    public static Choices YesOrNo { get; } =
        new([new Choice(true, "yes"), new Choice(false, "no")], text => Words.IsYes(text));

    /// <summary>Words that stand for themselves, in any letter case.</summary>
    public static Choices Of(params string[] words) =>
        new([.. words.Select(word => new Choice(word, word))], text =>
            Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
        );

    /// <summary>Words that stand for themselves, each with its other spellings.</summary>
    /// <param name="entries">Such as "gas: vapour, vapor".</param>
    public static Choices Spelt(params string[] entries)
    {
        var spellings = Array.ConvertAll(entries, entry => entry.Split([':', ','], StringSplitOptions.TrimEntries));
        var meanings = spellings
            .SelectMany(words => words, (words, word) => (Key: Words.Key(word), Meant: words[0]))
            .Distinct()
            .ToDictionary();
        return new Choices([.. spellings.Select(words => new Choice(words[0], words[0]))], text =>
            meanings.GetValueOrDefault(Words.Key(text))
        );
    }

    /// <summary>The members of an enum, with hyphens between their words.</summary>
    public static Choices Of<T>()
        where T : struct, Enum
    {
        Choice[] all =
        [
            .. Enum.GetValues<T>()
                .Select(value => new Choice(value, JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}"))),
        ];
        return new Choices(all, text => Array.Find(all, choice => Words.Key(choice.Text) == Words.Key(text))?.Value);
    }

    public bool Contains(object value) => All.Any(choice => choice.Value.Equals(value));

    public string TextOf(object value) => All.FirstOrDefault(choice => choice.Value.Equals(value))?.Text ?? $"{value}";

    /// <summary>Such as "A, B or C".</summary>
    public override string ToString() =>
        $"{string.Join(", ", All.SkipLast(1).Select(choice => choice.Text))} or {All[^1].Text}";
}
