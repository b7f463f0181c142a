using System.CommandLine;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Assessment.Trials;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Host.Cli;
using RbiPlatform.Host.Designs;

namespace RbiPlatform.Host.Validation;

internal sealed class SimulateCommand : ICliCommand
{
    public Command Build()
    {
        var command = new Command(
            "simulate",
            "Run simulated plants for 30 years under fixed intervals, the half-life rule and our plans. Needs no server."
        );
        var usual = new TrialTerms();
        Option<T> Term<T>(string name, string description, T value)
        {
            var option = new Option<T>(name)
            {
                Description = description,
                HelpName = "N",
                DefaultValueFactory = _ => value,
            };
            command.Add(option);
            return option;
        }

        var plants = new Option<string[]>("--plant")
        {
            Description =
                $"Repeat it for several. Default: all of {string.Join(", ", TrialPlant.All.Select(plant => plant.Id))}.",
            HelpName = "ID",
        };
        command.Add(plants);
        var blemishes = new Option<string[]>("--blemishes")
        {
            Description =
                "Instead, plan one plant with untidy records, and score the plan. Give all, none, or some of: "
                + string.Join(", ", Blemish.All.Select(blemish => blemish.Id))
                + ".",
            HelpName = "IDS",
            AllowMultipleArgumentsPerToken = true,
        };
        command.Add(blemishes);
        var upsets = new Option<bool>("--upsets")
        {
            Description =
                $"Instead, forecast {UpsetTrials.UsualCircuits} circuits with process upsets, with and without their process data.",
        };
        command.Add(upsets);
        var frequency = Term("--blemish-frequency", "Multiplies how often each blemish occurs.", 1.0);
        var circuits = Term(
            "--circuits",
            $"Circuits in each plant. Four times as many halve the confidence intervals. With --blemishes the default is {BlemishTrials.UsualCircuits}.",
            usual.Circuits
        );
        var seed = Term("--seed", "Chooses the random draws.", usual.Seed);
        var margin = Term(
            "--replace-within-mm",
            "Under every policy, a wall that reads this near its minimum is replaced.",
            usual.ReplaceWithinMm
        );
        var reading = Term("--reading-cost", "The cost of one reading.", usual.ReadingCost);
        var replacement = Term("--replacement-cost", "The cost of one replacement.", usual.ReplacementCost);
        var below = Term(
            "--year-below-minimum-cost",
            "The cost of one wall spending a year below its minimum.",
            usual.YearBelowMinimumCost
        );
        var settings = new Option<string>("--settings")
        {
            Description = "The model of our plans and its parameters, as JSON. Default: robust, all learned.",
            HelpName = "FILE",
        };
        command.Add(settings);
        var output = new OutputOptions<PolicyTrial>(TrialOutput.WriteTable, ("csv", TrialOutput.WriteCsv));
        output.AddTo(command);
        command.SetAction(parsed =>
        {
            var terms = new TrialTerms
            {
                Circuits = parsed.GetValue(circuits),
                Seed = parsed.GetValue(seed),
                ReplaceWithinMm = parsed.GetValue(margin),
                ReadingCost = parsed.GetValue(reading),
                ReplacementCost = parsed.GetValue(replacement),
                YearBelowMinimumCost = parsed.GetValue(below),
            };
            var model = parsed.GetValue(settings) is { } path
                ? PlantSettings.Parse(TextFile.Read(path))
                : PlantSettings.Default;
            if (
                new Option[] { plants, blemishes, upsets }
                    .Where(trial => parsed.GetResult(trial) is { Implicit: false })
                    .ToList()
                is [var one, var other, ..]
            )
            {
                throw new RefusedException($"{one.Name} and {other.Name} are two different trials. Give one of them.");
            }

            int CircuitsOr(int usualCount) =>
                parsed.GetResult(circuits) is { Implicit: false } ? terms.Circuits : usualCount;
            if (parsed.GetValue(upsets))
            {
                output
                    .For<UpsetTrial>(UpsetOutput.WriteTable)
                    .Write(parsed, UpsetTrials.Run(terms.Seed, CircuitsOr(UpsetTrials.UsualCircuits), model));
                return;
            }

            if (parsed.GetValue(blemishes) is [_, ..] ids)
            {
                var count = CircuitsOr(BlemishTrials.UsualCircuits);
                var named = ids.SelectMany(id => id.Split(',', StringSplitOptions.TrimEntries));
                var trial = BlemishTrials.Run(
                    terms.Seed,
                    count,
                    named,
                    parsed.GetValue(frequency),
                    model.Plant,
                    ModelCatalog.Released
                );
                output
                    .For<BlemishTrial>(BlemishOutput.WriteTable, ("csv", BlemishOutput.WriteCsv))
                    .Write(parsed, trial);
                return;
            }

            output.Write(
                parsed,
                ProgressLine.During("Trial", progress =>
                    Trial.Run(terms, parsed.GetValue(plants) ?? [], model.Plant, progress)
                )
            );
        });
        return command;
    }
}
