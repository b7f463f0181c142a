using System.CommandLine;
using System.Globalization;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;
using RbiPlatform.Intake.Designs;

namespace RbiPlatform.Host.Designs;

internal sealed class CampaignCommand : ICliCommand
{
    private const int MostRows = 100;

    public Command Build()
    {
        var shutdowns = new Option<string[]>("--shutdown")
        {
            Description = "A day on which the plant can be inspected. Give one for each shutdown.",
            HelpName = "DATE",
            Required = true,
        };
        var budget = new Option<double>("--budget")
        {
            Description = "The most to spend in all. Where no inspection cost is given, a reading costs 1.",
            HelpName = "AMOUNT",
            Required = true,
        };
        var horizon = DateOption.Create(
            "--horizon",
            "The day until which the campaign must keep the plant safe. Default: five years after the last shutdown."
        );
        var command = new Command(
            "campaign",
            "Choose what to inspect in which shutdown, across the plant and within a budget. Needs no server."
        )
        {
            shutdowns,
            budget,
            horizon,
        };
        var study = new StudyOptions();
        var currency = "";
        var unit = Unit.Mm;
        var output = new OutputOptions<PlantCampaign>(
            (terminal, campaign) => WriteTable(terminal, campaign, currency),
            ("csv", (stream, campaign) => DesignSheets.WriteCampaign(stream, campaign, unit))
        );
        var parts = new PartOptions();
        parts.AddTo(command);
        study.AddTo(command);
        output.AddTo(command);
        command.SetAction(
            (parsed, cancel) =>
            {
                DateOnly[] dates =
                [
                    .. parsed
                        .GetRequiredValue(shutdowns)
                        .SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries))
                        .Select(ToDate),
                ];
                var (plant, asOf) = study.Read(parsed);
                currency = plant.Settings.Plant.Currency;
                unit = string.Equals(
                    parsed.GetResult("--unit")?.Tokens.ElementAtOrDefault(0)?.Value,
                    "in",
                    StringComparison.OrdinalIgnoreCase
                )
                    ? Unit.Inch
                    : unit;
                foreach (var past in dates.Where(date => date < asOf))
                {
                    Terminal.Warn($"The shutdown on {past.Iso()} is before the as-of date, and is left out.");
                }

                var terms = new PlantCampaignTerms(dates, parsed.GetValue(budget))
                {
                    Horizon = parsed.GetValue(horizon),
                    Part = parts.Read(parsed),
                };
                output.Write(
                    parsed,
                    ProgressLine.During("Planning", progress =>
                        ModelVersion.Newest.PlanCampaign(plant, asOf, terms, progress, cancel)
                    )
                );
                return Task.CompletedTask;
            }
        );
        return command;
    }

    private static DateOnly ToDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new RefusedException($"--shutdown is '{text}'. Write a date as YYYY-MM-DD.");

    private static void WriteTable(Terminal terminal, PlantCampaign campaign, string currency)
    {
        terminal.Line(
            $"Campaign as of {campaign.AsOf.Iso()}, until {campaign.Horizon.Iso()}. Amounts are in {currency}. {CampaignWording.Summary(campaign)}"
        );
        terminal.Table(
            ["Shutdown", ">Readings", ">Cost"],
            campaign.Shutdowns.Select(work => new[] { work.Date.Iso(), $"{work.Readings}", Format.Money(work.Cost) })
        );
        if (campaign.Items.Count > 0)
        {
            terminal.Table(
                ["Shutdown", "Circuit", "Equipment", "Component", "Why"],
                campaign
                    .Items.Take(MostRows)
                    .Select(item =>
                        new[]
                        {
                            item.Date.Iso(),
                            item.Circuit,
                            item.Place?.Equipment ?? "",
                            item.Component,
                            item.Reason,
                        }
                    )
            );
        }

        if (campaign.Unmet.Count > 0)
        {
            terminal.Line($"Limits that are not met: {campaign.Unmet.Count:N0}");
            terminal.Table(
                ["Component", $">P(below) by {campaign.Horizon.Iso()}", "Cause", "Why"],
                campaign
                    .Unmet.Take(MostRows)
                    .Select(limit =>
                        new[]
                        {
                            limit.Component,
                            Format.Percent(limit.FailureProbability),
                            DesignNames.Label(limit.Cause),
                            limit.Reason,
                        }
                    )
            );
        }

        if (Math.Max(campaign.Items.Count, campaign.Unmet.Count) > MostRows)
        {
            terminal.Line(
                $"Each list shows its first {MostRows}. Use --format json for all, or csv for the work list."
            );
        }

        campaign.Notes.ToList().ForEach(terminal.Line);
    }
}
