using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Shutdowns;
using RbiPlatform.Host.Studies;
using RbiPlatform.Intake.Designs;

namespace RbiPlatform.Host.Designs;

internal sealed class CampaignCommand : ICliCommand
{
    private const int MostRows = 100;

    public Command Build()
    {
        var command = new Command(
            "campaign",
            "Choose which walls to read in which shutdown, within a budget. Needs no server."
        );
        var terms = new CampaignOptions();
        terms.AddTo(command);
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
                var (plant, asOf) = study.Read(parsed);
                currency = plant.Settings.Plant.Currency;
                unit = string.Equals(
                    parsed.GetResult("--unit")?.Tokens.ElementAtOrDefault(0)?.Value,
                    "in",
                    StringComparison.OrdinalIgnoreCase
                )
                    ? Unit.Inch
                    : unit;
                var given = terms.Read(parsed, parts.Read(parsed), asOf)!;
                output.Write(
                    parsed,
                    ProgressLine.During("Planning", progress =>
                        ModelVersion.Newest.PlanCampaign(plant, asOf, given, progress, cancel)
                    )
                );
                return Task.CompletedTask;
            }
        );
        return command;
    }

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
