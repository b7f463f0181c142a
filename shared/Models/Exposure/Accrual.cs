namespace RbiPlatform.Models.Exposure;

/// <summary>Years that add up over the calendar, in straight lines between some days. Days are day numbers.</summary>
/// <param name="Days">Rising.</param>
/// <param name="Totals">At the start of each of those days. The first is 0.</param>
/// <param name="LastSlope">After the last day, in years a year.</param>
internal sealed record Accrual(int[] Days, double[] Totals, double LastSlope = 0)
{
    public static Accrual None { get; } = new([], []);

    public bool IsNone => Days.Length == 0;

    /// <param name="days">In rising order, each with what it adds, in days.</param>
    public static Accrual OfDays(IEnumerable<(int Day, double Amount)> days)
    {
        List<int> knots = [];
        List<double> totals = [];
        var total = 0.0;
        foreach (var (day, amount) in days)
        {
            if (knots is [] || knots[^1] < day)
            {
                knots.Add(day);
                totals.Add(total);
            }

            total += amount / JulianYear.Days;
            knots.Add(day + 1);
            totals.Add(total);
        }

        return new Accrual([.. knots], [.. totals]);
    }

    /// <param name="steps">In rising order of day, each with the slope that holds from then on.</param>
    public static Accrual OfSlopes(IEnumerable<(int Day, double Slope)> steps)
    {
        var accrual = None;
        foreach (var (day, slope) in steps)
        {
            accrual = new Accrual([.. accrual.Days, day], [.. accrual.Totals, accrual.At(day)], slope);
        }

        return accrual;
    }

    public double At(double day)
    {
        if (IsNone || day <= Days[0])
        {
            return 0;
        }

        if (day >= Days[^1])
        {
            return Totals[^1] + LastSlope * (day - Days[^1]) / JulianYear.Days;
        }

        var found = Array.BinarySearch(Days, (int)Math.Floor(day));
        var before = found >= 0 ? found : ~found - 1;
        return double.Lerp(
            Totals[before],
            Totals[before + 1],
            (day - Days[before]) / (Days[before + 1] - Days[before])
        );
    }

    public double Between(double fromDay, double toDay) => At(toDay) - At(fromDay);

    /// <summary>In years a year, over the day that starts then.</summary>
    public double SlopeOn(double day) => Between(day, day + 1) * JulianYear.Days;

    /// <summary>With what each day adds multiplied by 1 + the other's slope on that day.</summary>
    public Accrual HastenedBy(Accrual other)
    {
        if (other.IsNone)
        {
            return this;
        }

        var totals = new double[Totals.Length];
        for (var index = 1; index < totals.Length; index++)
        {
            var added = Totals[index] - Totals[index - 1];
            totals[index] = totals[index - 1] + added * (1 + other.SlopeOn(Days[index - 1]));
        }

        return this with
        {
            Totals = totals,
        };
    }

    /// <summary>What is added after a day, told at no more than so many days.</summary>
    public Accrual After(int day, int mostDays)
    {
        int[] later = [.. Days.Where(one => one > day)];
        if (IsNone || (later.Length == 0 && LastSlope == 0))
        {
            return None;
        }

        var stride = 1 + later.Length / mostDays;
        int[] kept = [day, .. later.Where((_, index) => index == 0 || (later.Length - 1 - index) % stride == 0)];
        return new Accrual(kept, Array.ConvertAll(kept, one => Between(day, one)), LastSlope);
    }

    public bool Equals(Accrual? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && LastSlope == other.LastSlope
            && Days.AsSpan().SequenceEqual(other.Days)
            && Totals.AsSpan().SequenceEqual(other.Totals)
        );

    public override int GetHashCode() => HashCode.Combine(Days.Length, LastSlope);
}
