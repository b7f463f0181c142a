using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Validation;

internal static class TrialOutput
{
    public static void WriteTable(Terminal terminal, PolicyTrial trial)
    {
        foreach (var plant in trial.Plants)
        {
            terminal.Line(
                $"{plant.Id}, {(plant.ClassMaximum ? "with" : "without")} the class maximum. {plant.Description}"
            );
            terminal.Table(
                ["Policy", ">Readings", ">Replacements", ">Years below minimum", ">Cost"],
                plant.Policies.Select(outcome =>
                    new[]
                    {
                        Name(outcome),
                        Text(outcome.Readings, "0.00"),
                        Text(outcome.Replacements, "0.00"),
                        Text(outcome.YearsBelowMinimum, "0.000"),
                        Text(outcome.Cost, "N0"),
                    }
                )
            );
        }

        terminal.Line(
            "Our readings as a share of the half-life rule's, for no more time below the minimum; and our 90% bands, five years ahead."
        );
        terminal.Table(
            [
                "Plant",
                "Class maximum",
                ">Readings",
                ">Against the rule with the maximum",
                ">Walls in band",
                ">Below band",
            ],
            trial.Plants.Select(plant =>
                new[]
                {
                    plant.Id,
                    plant.ClassMaximum ? "with" : "without",
                    Text(plant.ReadingsRatio, "0.00"),
                    Text(plant.ReadingsRatioToCode, "0.00"),
                    Text(plant.Coverage90, "0%"),
                    Text(plant.BelowBand, "0%"),
                }
            )
        );
        terminal.Line(
            $"All data are simulated: {trial.Terms.Circuits} circuits of {trial.ComponentsPerCircuit} components, seed {trial.Terms.Seed}. Counts are for one component "
                + $"over {trial.Years} years, with 95% confidence intervals. A dash means that even our strictest limit was not as safe."
        );
    }

    public static void WriteCsv(Stream stream, PolicyTrial trial)
    {
        using var writer = new StreamWriter(stream);
        string[] figures = ["readings", "replacements", "years_below_minimum", "cost"];
        writer.WriteLine(
            $"plant,class_maximum,policy,dial,{string.Join(',', figures.Select(name => $"{name},{name}_low,{name}_high"))}"
        );
        foreach (var plant in trial.Plants)
        {
            foreach (var outcome in plant.Policies)
            {
                Estimate[] estimates =
                [
                    outcome.Readings,
                    outcome.Replacements,
                    outcome.YearsBelowMinimum,
                    outcome.Cost,
                ];
                var cells = estimates.Select(estimate =>
                    $"{estimate.Value:0.#####},{estimate.Low:0.#####},{estimate.High:0.#####}"
                );
                writer.WriteLine(
                    $"{plant.Id},{(plant.ClassMaximum ? "yes" : "no")},{outcome.Policy},{outcome.Dial},{string.Join(',', cells)}"
                );
            }
        }
    }

    private static string Name(PolicyOutcome outcome) =>
        outcome switch
        {
            { Policy: "fixed", Dial: 1 } => "Every year",
            { Policy: "fixed" } => $"Every {outcome.Dial} years",
            { Policy: "half-life", Dial: 0.5 } => "Half of the life (API 570)",
            { Policy: "half-life" } => $"{outcome.Dial:0%} of the life",
            _ => $"Ours, limit {Format.Percent(outcome.Dial)}",
        };

    private static string Text(Estimate estimate, string format) =>
        $"{Format.Number(estimate.Value, format)} ({Format.Number(estimate.Low, format)} to {Format.Number(estimate.High, format)})";
}
