using System.CommandLine;
using System.Globalization;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Shutdowns;

/// <summary>The options that give a campaign's terms.</summary>
/// <param name="areRequired">False for a command that can do without a campaign.</param>
internal sealed class CampaignOptions(bool areRequired = true)
{
    private readonly Option<string[]> shutdowns = new("--shutdown")
    {
        Description = "A day on which the plant can be inspected. Give one for each shutdown.",
        HelpName = "DATE",
        Required = areRequired,
    };

    private readonly Option<double?> budget = new("--budget")
    {
        Description = "The most to spend in all. Where no inspection cost is given, a reading costs 1.",
        HelpName = "AMOUNT",
        Required = areRequired,
    };

    private readonly Option<DateOnly?> horizon = DateOption.Create(
        "--horizon",
        "The day until which the campaign must keep the plant safe. Default: five years after the last shutdown."
    );

    public void AddTo(Command command)
    {
        command.Add(shutdowns);
        command.Add(budget);
        command.Add(horizon);
    }

    /// <summary>Null if none of the options is given.</summary>
    public PlantCampaignTerms? Read(ParseResult parsed, PlantPart? part, DateOnly asOf)
    {
        DateOnly[] dates =
        [
            .. (parsed.GetValue(shutdowns) ?? [])
                .SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries))
                .Select(ToDate),
        ];
        foreach (var past in dates.Where(date => date < asOf))
        {
            Terminal.Warn($"The shutdown on {past.Iso()} is before the as-of date, and is left out.");
        }

        return parsed.GetValue(budget) switch
        {
            { } amount => new PlantCampaignTerms(dates, amount) { Horizon = parsed.GetValue(horizon), Part = part },
            null when dates is [] => null,
            null => throw new RefusedException("A shutdown needs a budget. Give --budget."),
        };
    }

    private static DateOnly ToDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new RefusedException($"--shutdown is '{text}'. Write a date as YYYY-MM-DD.");
}
