using MathNet.Numerics.Statistics;
using RbiPlatform.Contracts.Futures;

namespace RbiPlatform.Assessment.Futures;

internal enum Counted
{
    BelowMinimum,
    Leak,
    Renewal,
    Reading,
    Cost,
}

/// <summary>What one policy brings to one part of the plant, in each year of each draw. Threads may fill different draws at once.</summary>
internal sealed class Tally(OutlookRequest request, int draws)
{
    private const int Kinds = (int)Counted.Cost + 1;

    private readonly double[] amounts = new double[draws * Kinds * request.Years];

    public int Years => request.Years;

    /// <summary>Whatever comes after the last year is passed over.</summary>
    public void Add(int draw, Counted kind, double time, double cost = 0)
    {
        if (time <= Years)
        {
            var year = Math.Max(0, (int)Math.Ceiling(time) - 1);
            amounts[Index(draw, kind, year)]++;
            amounts[Index(draw, Counted.Cost, year)] += cost * Math.Pow(1 + request.DiscountRate, -time);
        }
    }

    /// <summary>Parts add up draw by draw, since they move together.</summary>
    public static List<OutlookYear> Summarise(IReadOnlyList<Tally> parts, DateOnly asOf, int years, int draws)
    {
        double[][] totals = [.. Enumerable.Range(0, Kinds).Select(_ => new double[draws])];
        OutlookFigure UpTo(int year, Counted kind)
        {
            var total = totals[(int)kind];
            foreach (var part in parts)
            {
                for (var draw = 0; draw < draws; draw++)
                {
                    total[draw] += part.amounts[part.Index(draw, kind, year)];
                }
            }

            double[] sorted = [.. total.Order()];
            return new OutlookFigure(total.Mean(), sorted[draws / 20], sorted[^(draws / 20 + 1)]);
        }

        return
        [
            .. Enumerable
                .Range(0, years)
                .Select(year => new OutlookYear(
                    asOf.AddYears(year + 1),
                    UpTo(year, Counted.BelowMinimum),
                    UpTo(year, Counted.Leak),
                    UpTo(year, Counted.Renewal),
                    UpTo(year, Counted.Reading),
                    UpTo(year, Counted.Cost)
                )),
        ];
    }

    private int Index(int draw, Counted kind, int year) => (draw * Kinds + (int)kind) * Years + year;
}
