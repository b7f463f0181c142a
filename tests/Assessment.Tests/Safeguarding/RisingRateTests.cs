using RbiPlatform.Assessment.Tests.PigRuns;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Safeguarding;

public sealed class RisingRateTests
{
    [Fact]
    public void One_wall_whose_loss_doubles_among_steady_ones_is_due_before_it_reaches_its_minimum()
    {
        double[] doubling = [12, 11.9, 11.7, 11.3, 10.5, 8.9];
        var circuit = new Circuit().Emptied();
        foreach (var id in (string[])["doubling", "a", "b", "c"])
        {
            circuit.Register(Features.Row(id) with { Installed = new(2010, 1, 1), MinimumMm = 4, Attributes = null });
            foreach (var (survey, mm) in doubling.Index())
            {
                var reading = new Reading(
                    $"{id}{survey}",
                    id,
                    new DateOnly(2010 + 2 * survey, 6, 1),
                    id == "doubling" ? mm : 12 - 0.1 * survey
                );
                circuit.Apply(id, new WallMeasured(reading, Circuit.Stamp));
            }
        }

        // It reaches its minimum early in 2023. At 1.6 mm a year its life is three years, for which the rule gives two.
        var due = circuit.Assess("doubling").NextInspection!;
        Assert.Equal((new DateOnly(2022, 6, 1), Safeguards.RisingRate), (due.Date, due.Safeguard));
        Assert.NotEqual(Safeguards.RisingRate, circuit.Assess("a").NextInspection!.Safeguard);
    }
}
