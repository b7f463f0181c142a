using System.Text;
using System.Text.Json;
using RbiPlatform.Contracts;
using static RbiPlatform.Intake.Tests.Given;

namespace RbiPlatform.Intake.Tests;

/// <summary>Each case comes from its own seed, which a failure names.</summary>
public class ReaderPropertyTests
{
    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd",
        "dd/MM/yyyy",
        "M/d/yyyy",
        "dd.MM.yy",
        "d-MMM-yyyy",
        "MMMM d, yyyy",
        "yyyyMMdd",
    ];
    private static readonly string[] Junk =
    [
        "",
        "N/A",
        "0",
        "-1",
        "x,y",
        "\"",
        "6\"",
        ";",
        "\t",
        "1e400",
        "31/02/2020",
        "2999-01-01",
        "mm",
        "Total",
        "\0",
        "٣",
        "8,6",
        "=1+1",
        "#",
        "90°",
        "{",
        "Date",
        "\uFFFD",
        "0-0-0",
    ];

    [Fact]
    public void Any_history_saved_in_any_form_is_read_back_exactly() => ForSeeds(400, random =>
        {
            var history = History(random);

            var result = StudyReader.Read(Save(history, random), null, Options);

            Assert.Equal(
                history.Select(row => $"{row.Id} {row.Date:O} {Math.Round(row.Mils * 0.0254, 4)}"),
                result.Lines()
            );
        });

    [Fact]
    public void With_junk_in_any_cells_each_row_is_read_or_has_a_finding() => ForSeeds(1_500, random =>
        {
            var separator = Pick(random, ",", ";", "\t");
            var rows = History(random)
                .Select((row, i) => new[] { $"row{i + 2}", row.Id, $"{row.Date:O}", $"{row.Mils}", "" })
                .ToList();
            for (var i = random.Next(1, 5); i > 0; i--)
            {
                Pick(random, [.. rows])[random.Next(1, 5)] = Pick(random, Junk);
            }

            var result = Read(
                string.Join(
                    '\n',
                    rows.Prepend(["id", "cml", "date", "thickness_mil", "note"])
                        .Select(row => string.Join(separator, row))
                )
            );

            var accounted = result
                .Readings.Select(reading => reading.Id)
                .Concat(result.Findings.Select(finding => $"row{finding.Row}"))
                .ToHashSet();
            Assert.True(
                result.IsRefused(keepGoodRows: true) || rows.TrueForAll(row => accounted.Contains(row[0])),
                string.Join('\n', rows.Select(row => string.Join(separator, row)))
            );
        });

    [Fact]
    public void Damaged_bytes_give_findings_or_valid_readings_but_never_a_crash() => ForSeeds(1_500, random =>
        {
            var content = (
                random.Next(10) == 0
                    ? File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", "survey.xls"))
                    : [.. Save(History(random), random).Content]
            ).ToList();
            for (var i = random.Next(1, 8); i > 0 && content.Count > 0; i--)
            {
                var at = random.Next(Math.Min(content.Count, Pick(random, 60, int.MaxValue)));
                content.RemoveRange(at, Math.Min(content.Count - at, Pick(random, 0, 1, 1, 9)));
                content.InsertRange(
                    at,
                    random.Next(2) == 0 ? [(byte)random.Next(256)] : Encoding.UTF8.GetBytes(Pick(random, Junk))
                );
            }

            AssertSound(new("damaged", content.ToArray()));
        });

    [Fact]
    public void Any_mix_of_headers_and_cells_gives_findings_or_valid_readings_but_never_a_crash() =>
        ForSeeds(2_000, random =>
        {
            string[] words =
            [
                .. Junk,
                "CML",
                "Location",
                "id",
                "Thickness",
                "Actual (in)",
                "t-min",
                "0°",
                "A",
                "B",
                "x",
                "y",
                "Position",
                "Unit",
                "2015-04-21",
                "3/4/2016",
                "8.6",
                "9",
                "10",
                "P-7",
                "Due",
                "sd",
            ];
            var width = random.Next(1, 6);
            var rows = Enumerable
                .Range(0, random.Next(1, 6))
                .Select(_ => string.Join(';', random.GetItems(words, width)));

            AssertSound(Text(Pick(random, "", "CML;Date;", "CML;Thickness;", ";1;") + string.Join('\n', rows)));
        });

    private static void AssertSound(SourceFile file)
    {
        try
        {
            var result = StudyReader.Read(
                file,
                file.Content.Count % 3 == 0 ? file : null,
                Options with
                {
                    Unit = LengthUnit.Mm,
                    SurveyDate = new(2020, 1, 1),
                }
            );

            var components = result.Components.ToDictionary(component => component.Id);
            Assert.All(result.Readings, reading =>
                Assert.Null(ReadingRules.Check(reading, components[reading.Component], Options.Today))
            );
            Assert.All(result.Components, component => Assert.Null(RegisterRules.Check(component)));
            Assert.True(result.Readings.Count + result.Findings.Count > 0);
            Assert.NotEmpty(Tables.Read(file).Headers);
        }
        catch (RefusedException refusal)
        {
            Assert.StartsWith(file.Name, refusal.Message);
        }
    }

    // The first day is the 13th or later, so that the file shows its order of day and month.
    private static List<(string Id, DateOnly Date, int Mils)> History(Random random) =>
        [
            .. Enumerable
                .Range(0, random.Next(1, 12))
                .Select(i =>
                    (
                        Pick(random, "P-7", "6\"-HC/12", "Süd, 3", "a;b", "0042"),
                        new DateOnly(random.Next(1990, 2025), random.Next(1, 13), random.Next(i == 0 ? 13 : 1, 29)),
                        random.Next(100, 1_500)
                    )
                ),
        ];

    private static SourceFile Save(List<(string Id, DateOnly Date, int Mils)> history, Random random)
    {
        var format = Pick(random, DateFormats);
        var mark = Pick(random, '.', ',');
        var unit = Pick<(string Name, decimal PerMil)>(random, ("mm", 0.0254m), ("in", 0.001m), ("mils", 1m));
        var inCell = random.Next(2) == 0;
        string[] header =
        [
            Pick(random, "CML", "component", "TML ID"),
            Pick(random, "DATE", "Survey date"),
            Pick(random, "Thickness", "actual") + (inCell ? "" : $" ({unit.Name})"),
        ];
        var order = Enumerable.Range(0, 3).OrderBy(_ => random.Next()).ToArray();
        var rows = history
            .Select(row =>
                new[]
                {
                    row.Id,
                    row.Date.ToString(format, null),
                    $"{row.Mils * unit.PerMil}".Replace('.', mark) + (inCell ? $" {unit.Name}" : ""),
                }
            )
            .Prepend(header)
            .Select(row => order.Select(i => row[i]).ToArray())
            .ToList();
        var kind = random.Next(12);
        if (kind == 0)
        {
            return Text(JsonSerializer.Serialize(rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())));
        }

        rows.InsertRange(
            0,
            Pick<string[][]>(
                random,
                [],
                [
                    ["Survey of unit 4, south"],
                    [],
                ],
                [
                    ["Client", "Acme"],
                    ["Date", "2025-01-31"],
                ]
            )
        );
        rows.Insert(random.Next(rows.Count + 1), []);
        if (kind == 1)
        {
            return Workbook(book => book.AddWorksheet("UT").With([.. rows]));
        }

        var separator = Pick(random, ',', ';', '\t', '|');
        var encoding = Pick(random, Encoding.UTF8, Encoding.Unicode, Encoding.Latin1);
        var lines = rows.Select(row =>
            string.Join(
                separator,
                row.Select(cell => cell.Contains(separator) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell)
            )
        );
        return new(
            "saved",
            (byte[])
                [.. encoding.GetPreamble(), .. encoding.GetBytes(string.Join(Pick(random, "\n", "\r\n", "\r"), lines))]
        );
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static void ForSeeds(int count, Action<Random> check) =>
        Assert.All(Enumerable.Range(0, count), seed => check(new Random(seed)));
}
