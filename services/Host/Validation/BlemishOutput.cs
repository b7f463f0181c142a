using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Validation;

internal static class BlemishOutput
{
    public static void WriteTable(Terminal terminal, BlemishTrial trial)
    {
        terminal.Table(
            [
                "Plan",
                ">Late walls",
                ">Readings a year for 100 walls",
                ">In 90% band",
                ">Below band",
                ">Given under 0.1% but failed",
            ],
            trial.Plans.Select(Row)
        );
        terminal.Line(
            $"All data are simulated: {trial.Walls:N0} walls in {trial.Circuits} circuits, five surveys, seed {trial.Seed}. Bands and probabilities are for five years ahead."
        );
        terminal.Line("A late wall fell below its minimum over half a year before it was due.");
        foreach (var blemish in trial.Blemishes.SelectMany(Blemish.Named))
        {
            terminal.Line($"{blemish.Id}: {Math.Min(1, trial.Frequency * blemish.Share):0.##%} {blemish.Description}.");
        }
    }

    public static void WriteCsv(Stream stream, BlemishTrial trial)
    {
        using var writer = new StreamWriter(stream);
        writer.WriteLine(
            "plan,walls,late_walls,readings_per_year,coverage90,below_band,called_safe,called_safe_but_failed"
        );
        foreach (var plan in trial.Plans)
        {
            writer.WriteLine(
                $"{plan.Id},{trial.Walls},{plan.LateWalls},{plan.ReadingsPerYear:0.##},{plan.Coverage90:0.####},{plan.BelowBand:0.####},{plan.CalledSafe},{plan.CalledSafeButFailed}"
            );
        }
    }

    private static string[] Row(PlanScore plan) =>
        [
            plan.Id,
            $"{plan.LateWalls:N0}",
            Format.Number(plan.ReadingsPerYear, "0.0"),
            Format.Number(plan.Coverage90, "0.0%"),
            Format.Number(plan.BelowBand, "0.0%"),
            plan.CalledSafe is null ? Format.Missing : $"{plan.CalledSafeButFailed:N0} of {plan.CalledSafe:N0}",
        ];
}
