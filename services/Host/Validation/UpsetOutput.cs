using RbiPlatform.Assessment;
using RbiPlatform.Contracts.Validation;
using RbiPlatform.Host.Cli;

namespace RbiPlatform.Host.Validation;

internal static class UpsetOutput
{
    public static void WriteTable(Terminal terminal, UpsetTrial trial)
    {
        static string[] Row(UpsetGroup group, string data, BandScore score) =>
            [
                group.Id,
                $"{group.Walls:N0}",
                data,
                $"{100 * score.InBand:0.0}%",
                $"{100 * score.BelowBand:0.0}%",
                $"{score.WidthMm:0.00}",
                $"{score.RmseMm:0.00}",
            ];

        terminal.Table(
            ["Circuits", ">Walls", "Process data", ">In the band", ">Below it", ">Its width, mm", ">Error, mm"],
            trial.Groups.SelectMany(group =>
                new[] { Row(group, "without", group.Without), Row(group, "with", group.With) }
            )
        );
        terminal.Line(
            $"{Format.Count(trial.Circuits, "simulated circuit")}, from seed {trial.Seed}. An upset circuit has had an excursion since its last survey, and a surveyed one only before it."
        );
    }
}
