using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Importing;
using RbiPlatform.Intake;

namespace RbiPlatform.Rules.Tests.Sequences;

/// <summary>What remains after a withdrawal must equal what would be there had the import never come.</summary>
public sealed class ImportWithdrawalTests
{
    [Fact]
    public void Withdrawing_any_imports_in_any_order_leaves_the_plant_that_the_rest_would_have_made()
    {
        for (var seed = 0; seed < 1_000; seed++)
        {
            var random = new Random(seed);
            var steps = Enumerable.Range(1, 6).Select(number => Draw(random, number)).ToList();
            var gone = steps.OfType<ImportFiles>().Where(_ => random.Next(2) == 0).OrderBy(_ => random.Next()).ToList();

            var withdrawn = Play(steps);
            var recorded = ImportReader
                .Imports([.. withdrawn.History.Stream<Fact>(StreamId.Imports)])
                .Select(one => one.Import.Id)
                .ToList();
            foreach (var id in gone.Select(import => import.Options.Id!.Value).Intersect(recorded))
            {
                withdrawn.Send(new WithdrawImport(id, "Wrong file.", "Erin"));
            }

            Assert.Equal((seed, State(Play(steps.Except(gone)))), (seed, State(withdrawn)));
        }
    }

    private static MemoryPlant Play(IEnumerable<object> steps)
    {
        var plant = new MemoryPlant(new DateOnly(2026, 6, 1));
        plant.Send(new SaveComponent(new ComponentDetails("A") { NominalMm = 10 }, null, "Erin"));
        steps.ToList().ForEach(step => plant.Record(step));
        return plant;
    }

    private static object Draw(Random random, int number)
    {
        T Pick<T>(params T[] values) => values[random.Next(values.Length)];

        if (random.Next(4) == 0)
        {
            var posted = new Reading("", "A", new DateOnly(Pick(2020, 2024), 1, 1), 7);
            return new RecordReadings([posted with { Id = new DerivedIds().Next(posted) }], "Ian");
        }

        // The title makes each file another, as saving it anew does.
        var rows = Enumerable
            .Range(0, 2)
            .Select(_ => $"{Pick("A", "B")},{Pick(2020, 2024)}-01-01,{Pick("7", "8", "leak")}")
            .Distinct();
        var readings = FormMoves.File(
            "r.csv",
            $"Survey {number}\ncomponent,date,thickness_mm\n{string.Join('\n', rows)}"
        );
        var register = FormMoves.File(
            "g.csv",
            $"component,minimum_mm,piping_class\n{Pick("A", "B")},{Pick("4", "5", "")},{Pick("1", "2", "")}"
        );
        var options = new ImportOptions
        {
            Id = new Guid(number, 1, 1, new byte[8]),
            Settings = Pick(null, """{"horizonYears": 3}""", """{"horizonYears": 8}""", """{"seed": 2}"""),
        };
        return new ImportFiles(readings, Pick(register, null), options, "Erin", IsEngineer: true);
    }

    private static string State(MemoryPlant plant)
    {
        var walls = plant
            .History.Plant()
            .Components.OrderBy(wall => wall.Details.Id)
            .Select(wall =>
                $"{World.Text(wall.Details)} {string.Join(' ', wall.Readings.Select(one => one.Reading.Id).Concat(wall.Concerns.Select(one => one.Concern.Id)).Order())}"
            );
        return $"{plant.History.Settings().Json} {string.Join(' ', walls)}";
    }
}
