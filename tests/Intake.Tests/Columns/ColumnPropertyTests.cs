using System.Globalization;
using ClosedXML.Excel;
using RbiPlatform.Contracts;
using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests.Columns;

/// <summary>Simulated tables whose truth is known, with columns added, renamed, reordered and reformatted.</summary>
public sealed class ColumnPropertyTests
{
    private const int Tables = 3_000;

    private static readonly DateOnly Day = new(2024, 6, 17);
    private static readonly string[] Unknown =
    [
        "Befund",
        "Value B",
        "Q7",
        "Misura",
        "Spot UT",
        "Result 2",
        "Field value",
        "Resultaat",
    ];
    private static readonly string[] Readings =
    [
        "Actual",
        "Measured thickness",
        "UT reading",
        "Remaining wall",
        "As found",
        "Min. measured",
        "Lowest reading",
        "Least wall found",
        "Scan minimum",
        "Gauge value",
        .. Unknown,
    ];
    private static readonly string[] Depths =
    [
        "Depth",
        "Peak depth",
        "Max. depth",
        "depth_wt",
        "Metal loss",
        "Wall loss",
        "d/t",
        "Pit",
        "Deepest point",
        "Penetration",
        .. Unknown,
    ];

    [Fact]
    public void No_table_gives_a_thicker_wall_or_a_later_date_without_a_refusal()
    {
        var read = 0;
        for (var seed = 0; seed < Tables; seed++)
        {
            var random = new Random(seed);
            var truth = Enumerable
                .Range(0, random.Next(2, 7))
                .Select(_ => Math.Round(2 + 6 * random.NextDouble(), 1))
                .ToArray();
            var columns = ColumnsOf(truth, random);
            var result = StudyReader.Read(
                random.Next(8) == 0 ? AsWorkbook(columns) : AsText(columns),
                null,
                Options with
                {
                    Unit = LengthUnit.Mm,
                }
            );
            if (result.IsRefused())
            {
                continue;
            }

            read++;
            foreach (var (index, mm) in truth.Index())
            {
                var own = result.Readings.Where(reading => reading.Component == $"W{index}").ToList();
                Assert.True(
                    own.Max(reading => (DateOnly?)reading.Date) == Day
                        && own.Where(reading => reading.Date == Day).Min(reading => reading.ThicknessMm) <= mm + 0.02,
                    $"Seed {seed}: W{index} is {mm} mm, and reads {string.Join("; ", result.Lines())} from\n{Csv(columns)}"
                );
            }
        }

        // A reader that refused everything would pass the rest.
        Assert.InRange(read, Tables / 4, Tables);
    }

    private static Made[] ColumnsOf(double[] truth, Random random)
    {
        string Pick(params string[] options) => options[random.Next(options.Length)];
        Made Length(string header, Func<double, double> of) =>
            random.Next(3) switch
            {
                0 => new Made($"{header} (in)", [.. truth.Select(mm => (object)Math.Round(of(mm) / 25.4, 4))]),
                1 => new Made($"{header}\n[mm]", [.. truth.Select(mm => (object)Math.Round(of(mm), 2))]),
                _ => new Made(header, [.. truth.Select(mm => (object)Math.Round(of(mm), 2))]),
            };
        Made Same(string header, object value) => new(header, [.. truth.Select(_ => value)]);
        Made Percent(string header, double share) =>
            new(
                header + Pick(" (%)", " %", "_pct"),
                [.. truth.Select(mm => (object)Math.Round(share * (100 - 10 * mm)))]
            )
            {
                IsPercent = true,
            };

        List<Made> columns =
        [
            new(Pick("CML", "TML ID", "Location"), [.. truth.Select((_, index) => $"W{index}")]),
            Same(Pick("Date", "Inspection date"), Pick("2024-06-17", "17/06/2024", "Jun 17, 2024")),
        ];
        if (random.Next(3) == 0)
        {
            columns.AddRange([Length(Pick("WT", "Wall thickness"), _ => 10), Percent(Pick(Depths), 1)]);
            columns.AddRange(random.Next(2) == 0 ? [Same("Feature", "Metal loss")] : []);
            columns.AddRange(random.Next(2) == 0 ? [Percent(Pick("Depth", "Avg depth", "Mean depth"), 0.5)] : []);
        }
        else
        {
            columns.Add(Length(Pick(Readings), mm => mm));
            columns.AddRange(random.Next(2) == 0 ? [Length(Pick("Wall thickness", "WT", "Nominal"), _ => 10)] : []);
            columns.AddRange(
                random.Next(3) == 0
                    ? [Length(Pick("Reading", "Average thickness", "Max. measured", "Current"), mm => mm + 1)]
                    : []
            );
            columns.AddRange(random.Next(4) == 0 ? [Length("2015", mm => mm + 1.5), Length("2020", mm => mm + 1)] : []);
        }

        Made[] harmless =
        [
            Same("Probe", "D790"),
            Same("Elevation (m)", 2.5),
            Same("Next inspection", "2029-01-01"),
            Same("Printed", "2025-01-15"),
            Same("Corrosion rate", 0.1),
        ];
        var all = columns.Concat(harmless.Where(_ => random.Next(3) == 0)).ToArray();
        random.Shuffle(all);
        return all;
    }

    private static string Csv(Made[] columns) =>
        string.Join(
            '\n',
            Enumerable
                .Range(-1, columns[0].Values.Length + 1)
                .Select(row =>
                    string.Join(
                        ',',
                        columns.Select(column =>
                            $"\"{(row < 0 ? column.Header : Convert.ToString(column.Values[row], CultureInfo.InvariantCulture))}\""
                        )
                    )
                )
        );

    private static SourceFile AsText(Made[] columns) => Text(Csv(columns));

    private static SourceFile AsWorkbook(Made[] columns) =>
        Workbook(book =>
        {
            var sheet = book.AddWorksheet();
            foreach (var (index, column) in columns.Index())
            {
                sheet.Cell(1, index + 1).Value = column.Header;
                foreach (var (row, value) in column.Values.Index())
                {
                    var cell = sheet.Cell(row + 2, index + 1);
                    cell.Value = XLCellValue.FromObject(
                        column.IsPercent ? (double)value / 100 : value,
                        CultureInfo.InvariantCulture
                    );
                    cell.Style.NumberFormat.Format = column.IsPercent ? "0.0%_);(0.0%)" : "General";
                }
            }
        });

    private sealed record Made(string Header, object[] Values)
    {
        public bool IsPercent { get; init; }
    }
}
