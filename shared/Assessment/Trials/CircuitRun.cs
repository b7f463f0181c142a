using RbiPlatform.Assessment.Settings;

namespace RbiPlatform.Assessment.Trials;

/// <summary>One simulated circuit, run for thirty years under one policy, and what was counted.</summary>
internal sealed class CircuitRun
{
    /// <summary>Under every policy a wall is also replaced when the long-term rate leaves it less life than this.</summary>
    private const double LeastLifeYears = 2;

    private const int BandYears = 5;

    private CircuitRun() { }

    public int Readings { get; private set; }

    public int Replacements { get; private set; }

    public double YearsBelowMinimum { get; private set; }

    /// <summary>How many 90% bands, five years ahead, were compared with the true wall.</summary>
    public int Bands { get; private set; }

    public int WallsBelowBand { get; private set; }

    public int WallsAboveBand { get; private set; }

    /// <param name="replaceWithinMm">A wall that reads this near its minimum is replaced, whatever the policy.</param>
    public static CircuitRun Of(
        TrueCircuit truth,
        InspectionPolicy policy,
        bool classMaximum,
        double replaceWithinMm,
        CircuitSettings model
    )
    {
        var run = new CircuitRun();
        Logbook[] logs =
        [
            .. truth.Locations.Select(location => new Logbook(
                classMaximum
                    ? location.Details
                    : location.Details with
                    {
                        PipingClass = null,
                        MaximumIntervalYears = 200,
                    }
            )),
        ];
        var installed = new int[logs.Length];
        var plan = policy.Plan(logs, 0, model);
        for (var year = 1; year <= TrueCircuit.TrialYears; year++)
        {
            var readingsBefore = run.Readings;
            foreach (var (i, location) in truth.Locations.Index())
            {
                run.YearsBelowMinimum += location.ShareBelowMinimum(installed[i], year);

                // A reading on the last day could prevent nothing, so none is taken.
                var isDue = plan[i].Year <= year && year < TrueCircuit.TrialYears;
                var replaced =
                    isDue && run.Inspect(logs[i], year, location.ReadingMm(installed[i], year), replaceWithinMm);
                installed[i] = replaced || location.IsSwapped(year) ? year : installed[i];
            }

            plan = run.Readings > readingsBefore ? policy.Plan(logs, year, model) : plan;
            if (
                policy == InspectionPolicy.Default
                && year % BandYears == 0
                && year is > BandYears and < TrueCircuit.TrialYears
            )
            {
                run.CheckBands(truth, plan, installed, year + BandYears);
            }
        }

        return run;
    }

    /// <summary>True if the wall is replaced.</summary>
    private bool Inspect(Logbook log, int year, double readingMm, double replaceWithinMm)
    {
        Readings++;
        log.Read(year, readingMm);
        if (log.MarginMm > Math.Max(replaceWithinMm, LeastLifeYears * log.Rates!.LongTerm) + 1e-9)
        {
            return false;
        }

        Replacements++;
        log.Replace(year);
        return true;
    }

    /// <summary>Against each wall as it would be if it stayed in, since leaving out those that get replaced would flatter the bands.</summary>
    private void CheckBands(TrueCircuit truth, Appointment[] plan, int[] installed, int year)
    {
        foreach (var (i, location) in truth.Locations.Index())
        {
            var band = plan[i].Forecast!.Thickness(TrueCircuit.Date(year));
            var wall = location.WallMm(installed[i], year);
            Bands++;
            WallsBelowBand += wall < band.P05 ? 1 : 0;
            WallsAboveBand += wall > band.P95 ? 1 : 0;
        }
    }
}
