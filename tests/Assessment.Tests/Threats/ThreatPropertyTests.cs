using System.Text.Json;
using CsCheck;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Tests.Equipment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Tests.Threats;

/// <summary>Over seeded pieces in which every cell is filled in, with up to four inspections of the threats that they have.</summary>
public sealed class ThreatPropertyTests
{
    /// <summary>The formula of external corrosion wavers by this much where failure is all but certain.</summary>
    private const double Rounding = 1e-9;

    private static readonly Gen<int> Seeds = Gen.Int[0, int.MaxValue];

    [Fact]
    public void Emptying_a_cell_never_lowers_the_risk() => Seeds.ForAll(250, seed =>
        {
            var (cells, inspections) = Draw(seed);
            var full = Assess(cells, inspections);
            foreach (var header in cells.Select(cell => cell.Split('=')[0]))
            {
                NotLower(full, Inspected(cells, inspections).Empty(header).Assess(), header);
            }
        });

    [Fact]
    public void Emptying_one_cell_after_another_never_lowers_the_risk() => Seeds.ForAll(100, seed =>
        {
            var (cells, inspections) = Draw(seed);
            var piece = Inspected(cells, inspections);
            var before = piece.Assess();
            new Random(seed).Shuffle(cells);
            foreach (var header in cells.Select(cell => cell.Split('=')[0]))
            {
                var after = piece.Empty(header).Assess();
                NotLower(before, after, header);
                before = after;
            }
        });

    [Fact]
    public void Emptying_a_cell_of_a_file_never_lowers_the_risk() => Seeds.ForAll(250, seed =>
        {
            var (cells, inspections) = Draw(seed);
            var full = Assess(cells, inspections);
            foreach (var header in cells.Select(cell => cell.Split('=')[0]))
            {
                var lacking = Assess([.. cells, $"{header}="], inspections);
                NotLower(full.AtWorst!.LeaksPerYear, lacking.AtWorst!.LeaksPerYear, header);

                // The method rates a piece within the range of CUI at its operating temperature, and asks nothing of cycles.
                if (header != "cycles" || lacking.Unscreened.Count > 0)
                {
                    NotLower(full, lacking, header);
                }
            }
        });

    [Fact]
    public void However_many_cells_a_file_lacks_the_risk_at_worst_is_no_lower() => Seeds.ForAll(100, seed =>
        {
            var (cells, inspections) = Draw(seed);
            var before = Assess(cells, inspections).AtWorst!;
            new Random(seed).Shuffle(cells);
            foreach (var index in Enumerable.Range(0, cells.Length))
            {
                cells[index] = $"{cells[index].Split('=')[0]}=";
                var after = Assess(cells, inspections).AtWorst!;
                NotLower(before.LeaksPerYear, after.LeaksPerYear, cells[index]);
                Assert.False(after.Level < before.Level, cells[index]);
                before = after;
            }
        });

    [Fact]
    public void Finding_damage_never_lowers_the_risk() => Seeds.ForAll(1_000, seed =>
        {
            var (cells, inspections) = Draw(seed);
            var clean = Assess(cells, inspections);
            foreach (var (index, inspection) in inspections.Index().Where(one => !one.Item.FoundDamage))
            {
                var found = inspection with { Finding = InspectionFindings.Damage };
                NotLower(
                    clean,
                    Assess(cells, [.. inspections.Select((other, at) => at == index ? found : other)]),
                    $"{inspection.Threats[0]} {index}"
                );
                NotLower(
                    clean,
                    Assess(cells, [.. inspections, found with { Date = Piece.Today }]),
                    $"{inspection.Threats[0]} today"
                );
            }
        });

    [Fact]
    public void Lowering_a_grade_never_lowers_the_risk() => Seeds.ForAll(1_000, seed =>
        {
            var (cells, inspections) = Draw(seed);
            var better = Assess(cells, inspections);
            foreach (var (index, inspection) in inspections.Index())
            {
                var lower = inspection with { Grade = $"{(char)(inspection.Grade![0] + 1)}" };
                NotLower(
                    better,
                    Assess(cells, [.. inspections.Select((other, at) => at == index ? lower : other)]),
                    $"{inspection.Threats[0]} {index}"
                );
            }
        });

    [Fact]
    public void Tasks_that_claim_to_be_enough_keep_the_equipment_within_its_target_and_no_lower_grade_would()
    {
        var planned = 0;
        Seeds.ForAll(3_000, seed =>
        {
            var (cells, inspections) = Draw(seed);
            var piece = Assess(cells, inspections);
            var tasks = piece.Tasks.Where(task => task.Grade is not null).ToList();
            Assert.NotEmpty(JsonSerializer.Serialize(piece, ProductJson.Results));
            Assert.True(
                piece.Horizon.LeaksPerYear <= 0.00306
                    || piece.Tasks.Any(task => task.Before is not null || task.Remedy is not null)
            );
            if (tasks.Count == 0 || piece.Tasks.Any(task => task.Remedy is not null))
            {
                return;
            }

            // Each task is done as an ordinary inspection, and the piece is assessed again at the horizon.
            double After(EquipmentTask? lighter)
            {
                var done = tasks.Select(task =>
                    Piece.Inspection(
                        (task.Date > Piece.Today ? task.Date : Piece.Today).Iso(),
                        task.Id,
                        $"{(char)(task.Grade![0] + (task == lighter ? 1 : 0))}"
                    )
                );
                return Assess(cells, [.. inspections, .. done], piece.Horizon.Date.Iso()).LeaksPerYear;
            }

            planned++;
            Assert.All(piece.Outlook, day => Assert.True(day.WithTasks <= 0.00306));
            Assert.Equal(tasks[0].After!.LeaksPerYear, After(null), 1e-12);
            Assert.True(tasks.Count > 1 || After(tasks[0]) > 0.00306);
        });
        Assert.True(planned > 50, $"{planned}");
    }

    private static (string[] Cells, List<EquipmentInspection> Inspections) Draw(int seed)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] options) => options[random.Next(options.Length)];
        string[] cells =
        [
            .. Piece
                .Columns.Select(column => column.Split('='))
                .Select(column => $"{column[0]}={Pick(column[1].Split('|'))}"),
        ];
        string[] threats =
        [
            .. Assess(cells, [])
                .Threats.Select(threat => threat.Id)
                .Where(id => id != "thinning")
                .DefaultIfEmpty("cui"),
        ];
        var inspections = new List<EquipmentInspection>();
        for (var count = random.Next(5); count > 0; count--)
        {
            var inspection = Piece.Inspection(
                $"{2019 + random.Next(7)}-0{1 + count}-01",
                Pick(threats),
                Pick("A", "B", "C", "D"),
                Pick("none", "none", "none", "none", "damage", "repaired")
            );
            var isMeasured = inspection.Threats[0] is "cui" or "atmospheric-corrosion" && random.Next(2) == 0;
            inspections.Add(
                isMeasured
                    ? inspection with
                    {
                        Values = Piece.Values(
                            (
                                "thinnest_mm",
                                Pick(0.7, 0.8, 0.95) * Listed.Row("E", cells).Number(EquipmentColumns.Nominal)!.Value
                            )
                        ),
                    }
                    : inspection
            );
        }

        return (cells, inspections);
    }

    private static EquipmentAssessment Assess(
        string[] cells,
        List<EquipmentInspection> inspections,
        string? asOf = null
    ) => Inspected(cells, inspections).Assess(asOf);

    private static Piece Inspected(string[] cells, List<EquipmentInspection> inspections) =>
        inspections.Aggregate(new Piece(cells), (piece, inspection) => piece.Inspect(inspection));

    private static void NotLower(double before, double after, string what) =>
        Assert.True(after >= before * (1 - Rounding), $"{what}: {before} to {after}");

    private static void NotLower(EquipmentAssessment before, EquipmentAssessment after, string what)
    {
        NotLower(before.LeaksPerYear, after.LeaksPerYear, what);
        NotLower(before.Horizon.LeaksPerYear, after.Horizon.LeaksPerYear, $"{what} at the horizon");
        Assert.False(after.Level < before.Level, what);
    }
}
