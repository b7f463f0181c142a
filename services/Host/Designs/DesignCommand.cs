using System.CommandLine;
using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Studies;
using RbiPlatform.Intake;

namespace RbiPlatform.Host.Designs;

internal sealed class DesignCommand : ICliCommand
{
    private readonly Option<DateOnly?> inspectOn = DateOption.Create("--inspect-on", "The day of the inspection.");
    private readonly Option<DateOnly?> horizon = DateOption.Create(
        "--horizon",
        "The day on which the walls are judged: usually the shutdown after."
    );
    private readonly Option<string> circuit = Text(
        "--circuit",
        "ID",
        "Default: every circuit that uses the dlm model."
    );
    private readonly Option<string> evaluate = Text(
        "--evaluate",
        "FILE",
        "A scheme to evaluate: a file with a component column."
    );
    private readonly Option<string> criterion = Choice<DesignCriterion>(
        "--criterion",
        "Search for the best design by this."
    );
    private readonly Option<int?> budget = new("--budget")
    {
        Description = "The most locations to read, or with --by, the most groups.",
        HelpName = "N",
    };
    private readonly Option<double?> costBudget = new("--cost-budget")
    {
        Description = "The most to spend, in the unit of the costs.",
        HelpName = "AMOUNT",
    };
    private readonly Option<string> by = Text(
        "--by",
        "COLUMN",
        "Choose whole groups: locations that share a value in this register column."
    );
    private readonly Option<string> required = Text("--required", "FILE", "Components that every design must read.");
    private readonly Option<string> unreachable = Text("--unreachable", "FILE", "Components that no design may read.");
    private readonly Option<string> method = Choice<DesignMethod>(
        "--method",
        "How to search. Default: exchange, which starts from the others and improves on them."
    );
    private readonly Option<double?> effort = new("--effort")
    {
        Description = "Scales the work spent on exchanges. Default: 1.",
        HelpName = "FACTOR",
    };
    private readonly Option<bool> learnVariance = new("--learn-variance")
    {
        Description = "Let the expected loss count what the design teaches about the level variance.",
    };
    private readonly Option<double?> alarmAt = new("--alarm-at")
    {
        Description = "Compare with full inspection by simulation, counting a system risk of this or more as an alarm.",
        HelpName = "PROBABILITY",
    };

    public Command Build()
    {
        inspectOn.Required = true;
        horizon.Required = true;
        var command = new Command(
            "design",
            "Evaluate an inspection of correlated walls, or search for the best one. Needs no server."
        )
        {
            inspectOn,
            horizon,
            circuit,
            evaluate,
            criterion,
            budget,
            costBudget,
            by,
            required,
            unreachable,
            method,
            effort,
            learnVariance,
            alarmAt,
        };
        var study = new StudyOptions();
        var output = new OutputOptions<InspectionDesign>(DesignOutput.Table, ("csv", DesignOutput.Csv));
        study.AddTo(command);
        output.AddTo(command);
        command.SetAction(
            (parsed, cancel) =>
            {
                var (plant, asOf) = study.Read(parsed);
                output.Write(
                    parsed,
                    ProgressLine.During("Searching", progress =>
                        ModelVersion.Newest.Design(plant, asOf, Request(parsed), progress, cancel)
                    )
                );
                return Task.CompletedTask;
            }
        );
        return command;
    }

    private static Option<string> Text(string name, string help, string description) =>
        new Option<string>(name) { Description = description, HelpName = help };

    private static Option<string> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong([
            .. Enum.GetValues<T>().Select(DesignNames.Key),
        ]);

    private static T? Chosen<T>(string? key)
        where T : struct, Enum =>
        key is null ? null : Enum.GetValues<T>().First(value => DesignNames.Key(value) == key);

    private static string[]? Components(string? path)
    {
        if (path is null)
        {
            return null;
        }

        var table = Tables.Read(SourceFile.Load(path));
        var column = table.ComponentHeader
            ?? throw new RefusedException(
                $"'{path}' has no component column. Put the heading 'component' above the ids."
            );
        return
        [
            .. table.Rows.Select(row =>
                row.Text(column) ?? throw row.Refuse("The component is blank. Give its id, or delete the row.")
            ),
        ];
    }

    private DesignRequest Request(ParseResult parsed) =>
        new DesignRequest(parsed.GetValue(inspectOn)!.Value, parsed.GetValue(horizon)!.Value)
        {
            Circuit = parsed.GetValue(circuit),
            Evaluate = Components(parsed.GetValue(evaluate)),
            Criterion = Chosen<DesignCriterion>(parsed.GetValue(criterion)),
            Budget = parsed.GetValue(budget),
            CostBudget = parsed.GetValue(costBudget),
            By = parsed.GetValue(by),
            Required = Components(parsed.GetValue(required)),
            Unreachable = Components(parsed.GetValue(unreachable)),
            Method = Chosen<DesignMethod>(parsed.GetValue(method)) ?? DesignMethod.Exchange,
            Effort = parsed.GetValue(effort),
            LearnVariance = parsed.GetValue(learnVariance),
            AlarmAt = parsed.GetValue(alarmAt),
        };
}
