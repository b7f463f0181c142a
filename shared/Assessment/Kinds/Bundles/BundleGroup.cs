using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Kinds.Bundles;

/// <summary>The lives of like bundles, past and running, and what they say of the next.</summary>
internal sealed class BundleGroup
{
    /// <summary>A shorter life counts as this long, since its log would rule the fit.</summary>
    private const double ShortestYears = 0.1;

    private const int FewFailures = 3;
    private const int PlotSteps = 20;

    private readonly List<EquipmentRow> members;
    private readonly List<Life> lives;
    private readonly double expectedYears;

    private BundleGroup(List<EquipmentRow> members, PieceFacts piece)
    {
        this.members = members;
        lives = [.. members.SelectMany(row => LivesOf(row, piece.LogOf(row), piece.AsOf))];
        expectedYears = members.Min(row => row.Number(BundleColumns.ExpectedLife)) ?? BundleColumns.UsualLifeYears;
        Belief = new LifeBelief(lives, expectedYears);
    }

    public LifeBelief Belief { get; }

    private PanelPlot Plot => field ??= MakePlot();

    public static BundleGroup Of(PieceFacts piece)
    {
        static string KeyOf(EquipmentRow row) =>
            row.Text(BundleColumns.Group) is { } name && !Words.MeansNoValue(name) ? Words.Key(name) : $"only {row.Id}";
        var groups = piece.Plant.Once(Bundle.Name, () => piece.Plant.OfKind(Bundle.Name).ToLookup(KeyOf));
        var key = KeyOf(piece.Plant.List.RowOf(piece.Row.Id)!);
        return piece.Plant.Once((Bundle.Name, key, piece.AsOf), () => new BundleGroup([.. groups[key]], piece));
    }

    public static bool EndsLife(EquipmentInspection inspection, EquipmentRow row) =>
        inspection.Threats.Contains(TubeLeak.Name)
        && (
            TubeLeak.IsOverPlugged(inspection, row)
            || (inspection.FoundDamage && inspection.Cell(BundleColumns.Leaked)?.Text != "no")
        );

    public Panel Panel(string own)
    {
        var failed = lives.Count(life => life.HasFailed);
        string Band(Func<WeibullFit, double> figure) =>
            $"{Belief.Quantile(figure, 0.5):0.0} (90% band: {Belief.Quantile(figure, 0.05):0.0} to {Belief.Quantile(figure, 0.95):0.0})";
        static string? Plain(string method, WeibullFit? fit) =>
            fit is null ? null : $"{method} alone gives {fit.ScaleYears:0.0} years and a shape of {fit.Shape:0.00}.";
        string?[] paragraphs =
        [
            $"Lives that ended in a leak or at the limit of plugs: {failed:N0}. Lives that count as sound so far: {lives.Count - failed:N0}.",
            $"The characteristic life, in years, is {Band(fit => fit.ScaleYears)}. The shape is {Band(fit => fit.Shape)}.",
            $"The prior is {expectedYears:0.#} years, within a factor of 2, with a shape of about {LifeBelief.PriorShape}.{(failed < FewFailures ? " With so few failures, the fit leans on it." : "")}",
            Plain("Maximum likelihood", WeibullFit.MostLikely(lives)),
            Plain("Rank regression", WeibullFit.ByRanks(lives)),
        ];
        return new Panel("bundle-life", "Life of like bundles", [.. paragraphs.OfType<string>()])
        {
            Plot = Plot,
            Related = [.. members.Select(row => row.Id).Where(id => id != own).Take(30)],
        };
    }

    /// <summary>One for each set of tubes that it has had. A bundle whose installation is not known has none before its first retubing.</summary>
    private static IEnumerable<Life> LivesOf(EquipmentRow row, InspectionLog log, DateOnly asOf)
    {
        var records = log.Ever.ConvertAll(entry => entry.Inspection);
        var last = row.Date(EquipmentColumns.Retired) is { } retired && retired < asOf ? retired : asOf;
        var starts = records
            .Where(record => record.Work == EquipmentWork.Replaced)
            .Select(record => (DateOnly?)record.Date)
            .Append(row.Date(EquipmentColumns.Installed))
            .OfType<DateOnly>()
            .Where(day => day < last)
            .Distinct()
            .Order()
            .ToList();
        foreach (var (start, end) in starts.Zip(starts.Skip(1).Append(last)))
        {
            var failure = records.Find(record => record.Date > start && record.Date <= end && EndsLife(record, row));
            yield return new Life(
                Math.Max(ShortestYears, Years.Between(start, failure?.Date ?? end)),
                failure is not null
            );
        }
    }

    private PanelPlot MakePlot()
    {
        var longest = Math.Max(1.5 * Belief.ScaleYears, lives.Select(life => life.Years).DefaultIfEmpty().Max());
        double[] ages = [.. Enumerable.Range(0, PlotSteps + 1).Select(step => longest * step / PlotSteps)];
        PlotSeries Curve(string style, string? title, double chance) =>
            new(
                style,
                title,
                ages,
                [.. ages.Select(age => 100 * (1 - Math.Exp(-Belief.Quantile(fit => fit.Hazard(age), chance))))]
            );
        var failures = WeibullFit.MedianRanks(lives);
        return new PanelPlot(
            "The share of like bundles that have leaked, by age: the fit, its band and the failures",
            new PlotAxis("Age, years"),
            new PlotAxis("Leaked by then, %"),
            [
                Curve(PlotStyles.Line, "Fit", 0.5),
                Curve(PlotStyles.BandEdge, "90% band", 0.05),
                Curve(PlotStyles.BandEdge, null, 0.95),
                new PlotSeries(
                    PlotStyles.Points,
                    "Failures",
                    [.. failures.Select(one => one.Years)],
                    [.. failures.Select(one => 100 * one.Share)]
                ),
            ]
        );
    }
}
