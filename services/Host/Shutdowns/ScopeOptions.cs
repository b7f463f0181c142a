using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Shutdowns;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Shutdowns;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Designs;
using RbiPlatform.Host.Studies;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Shutdowns;

/// <summary>All that a command needs to scope shutdowns from files.</summary>
/// <param name="needsCampaign">False for a command that can do without one.</param>
internal sealed class ScopeOptions(bool needsCampaign = true)
{
    private readonly CampaignOptions campaign = new(needsCampaign);
    private readonly StudyOptions study = new();
    private readonly Option<string> pins = new("--pins")
    {
        Description =
            "Work that is pinned in or out: shutdown, work (reading, repair or a task), on (its component or equipment), pin, reason.",
        HelpName = "FILE",
    };

    public PartOptions Parts { get; } = new();

    public void AddTo(Command command)
    {
        campaign.AddTo(command);
        command.Add(pins);
        Parts.AddTo(command);
        study.AddTo(command, needsReadings: false);
    }

    /// <summary>The sources have no campaign if no terms are given.</summary>
    public (PlanSources Sources, DateOnly AsOf) Read(ParseResult parsed, CancellationToken cancel)
    {
        var (plant, asOf) = study.Read(parsed);
        if (plant.Components.Count + plant.Equipment.List.Rows.Count == 0)
        {
            throw new RefusedException("There is no plant. Give a file of readings, or --equipment-list.");
        }

        var model = ModelVersion.Newest;
        var terms = campaign.Read(parsed, Parts.Read(parsed), asOf);
        var sources = new PlanSources(model.Assess(plant, asOf).Components, [], plant);
        if (terms is null)
        {
            return (sources, asOf);
        }

        var file = parsed.GetValue(pins) is { } path ? SourceFile.Load(path) : null;
        return (
            sources with
            {
                Terms = terms,
                Pins = file is null
                    ? []
                    : ReadPins(
                        Tables.Read(file, study.ForFurtherTable(parsed), "shutdown", "work", "pin"),
                        terms,
                        plant,
                        asOf
                    ),
                Campaign = ProgressLine.During("Planning", progress =>
                    model.PlanCampaign(plant, asOf, terms, progress, cancel)
                ),
            },
            asOf
        );
    }

    /// <summary>Of two rows for the same work, the later counts.</summary>
    private static List<ScopePin> ReadPins(Table table, PlantCampaignTerms terms, PlantHistory plant, DateOnly asOf)
    {
        ScopePin Pin(TableRow row, DateOnly? shutdown)
        {
            var (work, on) = (row.Text("work")?.ToLowerInvariant() ?? "", row.Text("on") ?? "");
            Require.Text("The reason", row.Text("reason"));
            if (
                shutdown is not { } day
                || !terms.Shutdowns.Contains(day)
                || row.Text("pin")?.ToLowerInvariant() is not ("in" or "out")
            )
            {
                throw new RefusedException("Give one of the shutdowns' dates under shutdown, and in or out under pin.");
            }

            var given = work is WorkKinds.Reading or WorkKinds.Repair
                ? new WorkId(work, on)
                : new WorkId(WorkKinds.Task, on, work);
            var wall = plant.Components.FirstOrDefault(one => one.Details.Id == on);
            var isIn = "in".Equals(row.Text("pin"), StringComparison.OrdinalIgnoreCase);
            return new ScopePin(
                day,
                ShutdownRules.Pinnable(given, wall, plant.Equipment, terms.Part, asOf),
                isIn,
                row.Text("reason")!,
                ""
            );
        }

        var read = table.ReadRows(row =>
        {
            var shutdown = row.Date("shutdown");
            try
            {
                return Pin(row, shutdown);
            }
            catch (RefusedException refusal)
            {
                throw row.Refuse(refusal.Message);
            }
        });
        table.Warnings.ToList().ForEach(Terminal.Warn);
        return [.. read.GroupBy(pin => (pin.Shutdown, pin.Work)).Select(same => same.Last())];
    }
}
