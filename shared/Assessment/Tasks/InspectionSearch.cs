using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats;

namespace RbiPlatform.Assessment.Tasks;

/// <summary>
/// Finds the least inspections that keep some threats within a limit until the horizon, and the day on which each is
/// needed. It knows nothing of what the threats are.
/// </summary>
/// <param name="others">The leaks a year on a day that come on top of these threats. They never fall.</param>
internal sealed class InspectionSearch(Func<DateOnly, double> others, double limit, DateOnly asOf, DateOnly horizon)
{
    /// <summary>By the id of the threat.</summary>
    public Dictionary<string, PlannedInspection> Plan { get; } = [];

    /// <summary>Those that no inspection can keep within the limit. Each has the best that there is in the plan.</summary>
    public Dictionary<string, DateOnly> Beyond { get; } = [];

    /// <summary>The first day between two on which something that stays true once it is true holds. The last, if none does.</summary>
    public static DateOnly FirstDay(DateOnly from, DateOnly to, Func<DateOnly, bool> holds)
    {
        var (before, first) = (from.DayNumber - 1, to.DayNumber);
        while (first - before > 1)
        {
            var middle = (before + first) / 2;
            (before, first) = holds(DateOnly.FromDayNumber(middle)) ? (before, middle) : (middle, first);
        }

        return DateOnly.FromDayNumber(first);
    }

    public void Run(LeakSum all)
    {
        if (IsWithin(all, horizon, null))
        {
            return;
        }

        var passes = FirstDay(asOf, horizon, day => !IsWithin(all, day, null));
        var curable = SetAsideIncurable(all, passes);
        Schedule(curable, GradesFor(curable));
        Lighten(curable);
        var rest = others(horizon) + curable.On(horizon, Plan);
        foreach (var threat in all.Threats.Except(curable.Threats))
        {
            var day = Beyond[threat.Threat.Id] = FirstDay(passes, horizon, one => all.Of(threat, one) + rest > limit);
            if (Best(all, threat, day) is { } best)
            {
                Plan[threat.Threat.Id] = best;
            }
        }
    }

    /// <summary>The grades that some technique can earn, the least first.</summary>
    private static IEnumerable<PlannedInspection> Options(ScreenedThreat threat, DateOnly day) =>
        GradeTable
            .Grades.Reverse()
            .Where(grade => threat.Threat.Grades is { } table && threat.Case.Table(table).WayTo(grade) is not null)
            .Select(grade => new PlannedInspection(day, grade));

    private bool IsWithin(LeakSum sum, DateOnly day, Dictionary<string, PlannedInspection>? plan) =>
        others(day) + sum.On(day, plan) <= limit;

    /// <summary>The least of the inspections that do most. Null if none does anything.</summary>
    private PlannedInspection? Best(LeakSum sum, ScreenedThreat threat, DateOnly day) =>
        Options(threat, day).Prepend(null).MinBy(planned => sum.Of(threat, horizon, planned));

    private DateOnly Passes(LeakSum sum) => FirstDay(asOf, horizon, day => !IsWithin(sum, day, null));

    /// <summary>The greatest goes first, until the best inspections are enough for the rest.</summary>
    private LeakSum SetAsideIncurable(LeakSum sum, DateOnly passes)
    {
        var best = new Dictionary<string, PlannedInspection>();
        foreach (var threat in sum.Threats)
        {
            if (Best(sum, threat, passes) is { } planned)
            {
                best[threat.Threat.Id] = planned;
            }
        }

        if (sum.Threats.Count == 0 || IsWithin(sum, horizon, best))
        {
            return sum;
        }

        var rest = sum.Without(
            sum.Threats.MaxBy(threat => sum.Of(threat, horizon, best.GetValueOrDefault(threat.Threat.Id)))!
        );
        return SetAsideIncurable(rest, Passes(rest));
    }

    /// <summary>The greatest threat that can be lowered gets the next grade that lowers it, until that is enough.</summary>
    private Dictionary<string, PlannedInspection> GradesFor(LeakSum sum)
    {
        var passes = Passes(sum);
        var grades = new Dictionary<string, PlannedInspection>();
        while (!IsWithin(sum, horizon, grades))
        {
            var steps =
                from threat in sum.Threats
                let leaks = sum.Of(threat, horizon, grades.GetValueOrDefault(threat.Threat.Id))
                let next = Options(threat, passes).FirstOrDefault(planned => sum.Of(threat, horizon, planned) < leaks)
                where next is not null
                orderby leaks descending
                select (threat.Threat.Id, next);
            if (steps.FirstOrDefault() is not ({ } id, { } planned))
            {
                break;
            }

            grades[id] = planned;
        }

        return grades;
    }

    /// <summary>Whenever the limit is passed, the greatest threat that still waits is inspected.</summary>
    private void Schedule(LeakSum sum, Dictionary<string, PlannedInspection> waiting)
    {
        var day = asOf;
        while (waiting.Count > 0 && !IsWithin(sum, horizon, Plan))
        {
            day = FirstDay(day, horizon, one => !IsWithin(sum, one, Plan));
            var id = sum
                .Threats.Where(threat => waiting.ContainsKey(threat.Threat.Id))
                .MaxBy(threat => sum.Of(threat, day))!
                .Threat.Id;
            Plan[id] = waiting[id] with { Date = day };
            waiting.Remove(id);
        }
    }

    /// <summary>An inspection that comes later than was first supposed may do with a lower grade.</summary>
    private void Lighten(LeakSum sum)
    {
        foreach (var threat in sum.Threats.Where(threat => Plan.ContainsKey(threat.Threat.Id)))
        {
            var (id, chosen) = (threat.Threat.Id, Plan[threat.Threat.Id]);
            var peaks = Plan
                .Values.Where(other => other.Date > chosen.Date)
                .Select(other => other.Date.AddDays(-1))
                .Append(horizon)
                .ToList();
            bool IsEnough(PlannedInspection lighter) =>
                peaks.TrueForAll(day => IsWithin(sum, day, new(Plan) { [id] = lighter }));
            Plan[id] = Options(threat, chosen.Date)
                .FirstOrDefault(option => option.Grade > chosen.Grade && IsEnough(option))
                ?? chosen;
        }
    }
}
