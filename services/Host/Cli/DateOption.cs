using System.CommandLine;
using System.Globalization;

namespace RbiPlatform.Host.Cli;

internal static class DateOption
{
    public static DateOnly Today => DateOnly.FromDateTime(DateTime.Now);

    /// <summary>Takes YYYY-MM-DD only, so that a script means the same in every country.</summary>
    public static Option<DateOnly?> Create(string name, string description) =>
        new Option<DateOnly?>(name)
        {
            Description = description,
            HelpName = "DATE",
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                if (
                    DateOnly.TryParseExact(
                        text,
                        "yyyy-MM-dd",
                        CultureInfo.InvariantCulture,
                        DateTimeStyles.None,
                        out var date
                    ) && date.Year is >= 1800 and <= 2500
                )
                {
                    return date;
                }

                result.AddError($"{name} is '{text}'. Write a date as YYYY-MM-DD, from 1800 to 2500.");
                return null;
            },
        };
}
