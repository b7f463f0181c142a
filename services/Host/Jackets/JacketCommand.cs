using System.CommandLine;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Jackets;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Jackets;

namespace RbiPlatform.Host.Jackets;

internal sealed class JacketCommand : ICliCommand
{
    private readonly TableFileOptions table = new();
    private readonly Argument<string> members = new("MEMBERS")
    {
        Description = "A table with member, orientation, zone, thickness_mm, rif and load_ratio.",
    };
    private readonly Option<string> settings = new("--settings")
    {
        Description = "JSON with at least jacket.installed and jacket.rsr.",
        HelpName = "FILE",
        Required = true,
    };
    private readonly Option<string> history = new("--history")
    {
        Description = "JSON with later inspections, findings, repairs and hurricanes.",
        HelpName = "FILE",
    };
    private readonly Option<string> workList = new("--work-list")
    {
        Description = "A work list that the divers have filled in.",
        HelpName = "FILE",
    };
    private readonly Option<DateOnly?> asOf = DateOption.Create(
        "--as-of",
        "Plan from this day. Default: the start of fromYear, or else today; never before the last record."
    );
    private readonly Option<bool> showSettings = new("--show-settings")
    {
        Description = "Print every setting and table in force, as a file to edit, and plan nothing.",
    };

    public Command Build()
    {
        var command = new Command("jacket", "Plan the inspection years of a jacket's members. Needs no server.")
        {
            members,
            settings,
            history,
            workList,
            asOf,
            showSettings,
        };
        var output = new OutputOptions<JacketPlan>(
            WriteTable,
            ("csv", (stream, plan) => JacketWorkList.Write(stream, plan, Unit.Mm))
        );
        table.AddTo(command);
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var jacket = Read(parsed);
            if (parsed.GetValue(showSettings))
            {
                Console.WriteLine(JacketSettingsFile.Write(jacket.Settings));
                return;
            }

            var plan = ModelVersion.Newest.PlanJacket(jacket, parsed.GetValue(asOf) ?? DefaultDate(jacket));
            plan.Warnings.ToList().ForEach(Terminal.Warn);
            output.Write(parsed, plan);
        });
        return command;
    }

    private JacketHistory Read(ParseResult parsed)
    {
        var membersPath = parsed.GetRequiredValue(members);
        var settingsPath = parsed.GetRequiredValue(settings);
        var options = table.Chosen(parsed);
        var file = MembersFile.Read(SourceFile.Load(membersPath), options);
        file.Warnings.ToList().ForEach(Terminal.Warn);
        var records = parsed.GetValue(history) is { } path
            ? StrictJson.Parse<JacketRecords>(TextFile.Read(path), path, JacketSettingsFile.Manual)
            : new JacketRecords();
        if (parsed.GetValue(workList) is { } listPath)
        {
            var list = new FilledWorkList(SourceFile.Load(listPath), options);
            list.Warnings.ToList().ForEach(Terminal.Warn);
            records = records with
            {
                Inspections = [.. records.Inspections, .. list.Records.Inspections],
                Findings = [.. records.Findings, .. list.Records.Findings],
            };
        }

        var jacket = new JacketHistory(
            Path.GetFileNameWithoutExtension(membersPath),
            JacketSettingsFile.Parse(TextFile.Read(settingsPath), settingsPath),
            file.Members,
            records
        );
        JacketRules.Check(jacket, DateOnly.MaxValue);
        return jacket;
    }

    /// <summary>A study of past years, such as the paper's, starts where its settings say, with all of its history known.</summary>
    private static DateOnly DefaultDate(JacketHistory jacket) =>
        jacket
            .Standing.Select(record => record.Date)
            .Append(jacket.Settings.FromYear is { } year ? new DateOnly(year, 1, 1) : DateOption.Today)
            .Max();

    private static void WriteTable(Terminal terminal, JacketPlan plan)
    {
        terminal.Table(
            ["Member", "Kind", "Inspect in", "Driven by"],
            plan.Members.Select(member =>
                new[]
                {
                    member.Id,
                    $"{JacketWording.Key(member.Orientation)}, {JacketWording.Key(member.Zone)}",
                    member.Visits.Count == 0
                        ? Format.Missing
                        : string.Join(
                            ", ",
                            member.Visits.Select(visit => $"{visit.Year}{(visit.Repair ? " (repair)" : "")}")
                        ),
                    string.Join("; ", member.Visits.Select(JacketWording.Driver).Distinct()),
                }
            )
        );
        terminal.Line(JacketWording.Summary(plan));
        plan.Assumptions.ToList().ForEach(terminal.Line);
    }
}
