using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment;

/// <summary>Refusals of single values, which name the value and what would be accepted.</summary>
internal static class Require
{
    /// <summary>An absent value passes.</summary>
    public static void Within(string name, double? value, double least, double most)
    {
        if (value is { } given && !(given >= least && given <= most))
        {
            throw new RefusedException($"{name} is {given}. Give a value from {least} to {most}.");
        }
    }

    /// <summary>An id by which something will be found again.</summary>
    public static void Name(string name, string? value)
    {
        Text(name, value, longest: 200);
        if (value!.Any(char.IsControl) || value!.Trim() != value || value is "." or "..")
        {
            throw new RefusedException(
                $"{name} cannot serve as a name. Give text without control characters, or spaces at its ends."
            );
        }
    }

    public static void Text(string name, string? value, int longest = 2000)
    {
        if (string.IsNullOrWhiteSpace(value))
        {
            throw new RefusedException($"{name} is missing. Give one.");
        }

        OptionalText(name, value, longest);
    }

    public static void OptionalText(string name, string? value, int longest = 2000)
    {
        if (value?.Length > longest || value?.Contains('\0', StringComparison.Ordinal) == true)
        {
            throw new RefusedException($"{name} cannot be stored. Give plain text of at most {longest} characters.");
        }
    }

    /// <summary>The day on which something has happened.</summary>
    public static void Past(string name, DateOnly date, int earliestYear, DateOnly today)
    {
        if (date.Year < earliestYear || date > today)
        {
            throw new RefusedException($"{name} is {date:yyyy-MM-dd}. Give a date from {earliestYear} to today.");
        }
    }
}
