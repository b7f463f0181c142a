using RbiPlatform.Assessment.Updating;
using RbiPlatform.Models.Exposure;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Operating;

/// <summary>One response that a wall may have, and its probability.</summary>
internal sealed record Response(double Chance, double Factor);

/// <summary>The years of corrosion that a wall gains on the calendar after its last evidence. A forecast takes them as time that runs faster.</summary>
/// <param name="Responses">Their chances add up to 1.</param>
/// <param name="UsualShare">
/// What upsets have added to each year of the wall's past. The future is taken to have as many on average, so calm data and a gap earn no credit.
/// </param>
internal sealed record ExposureAhead(Accrual Dose, IReadOnlyList<Response> Responses, double UsualShare, Accrual Stated)
{
    public IWallForecast Hasten(IWallForecast forecast) => new Hastened(forecast, this);

    private sealed class Hastened(IWallForecast calm, ExposureAhead exposure) : IWallForecast
    {
        /// <summary>Of the band's ends, in mm.</summary>
        private const double Tolerance = 1e-4;

        /// <summary>Upsets are rare, so the next years more likely have none than their average. With this chance they have some.</summary>
        private const double RecurrenceChance = 0.4;

        private readonly Course[] courses =
        [
            .. exposure.Responses.SelectMany<Response, Course>(one =>
                exposure.UsualShare == 0
                    ? [new(one.Chance, one.Factor, 0)]
                    :
                    [
                        new(one.Chance * (1 - RecurrenceChance), one.Factor, 0),
                        new(one.Chance * RecurrenceChance, one.Factor, exposure.UsualShare / RecurrenceChance),
                    ]
            ),
        ];

        public DateOnly Since => calm.Since;
        public string? Caution => calm.Caution;

        public Spread Wall(double years)
        {
            if (courses is [var only])
            {
                return calm.Wall(CalmYears(years, only));
            }

            var walls = courses.Select(one => (one.Chance, Wall: calm.Wall(CalmYears(years, one)))).ToList();
            var mean = walls.Sum(one => one.Chance * one.Wall.Mean);
            var sd = Math.Sqrt(
                walls.Sum(one => one.Chance * (Math.Pow(one.Wall.Sd, 2) + Math.Pow(one.Wall.Mean - mean, 2)))
            );
            var below = WallBelow(years);
            double End(double probability, Func<Spread, double> end) =>
                QuantileSearch.Find(
                    below,
                    probability,
                    walls.Sum(one => one.Chance * end(one.Wall)),
                    Math.Max(Tolerance, walls[0].Wall.P95 - walls[0].Wall.P05),
                    Tolerance,
                    walls.Min(one => end(one.Wall)),
                    walls.Max(one => end(one.Wall))
                );

            return new Spread(mean, sd, End(0.05, wall => wall.P05), End(0.95, wall => wall.P95));
        }

        /// <summary>Over a usual year. An excursion shows in the wall, and not here.</summary>
        public Spread Rate(double years)
        {
            var rate = calm.Rate(CalmYears(years, courses[0]));
            var factor = (1 + exposure.UsualShare) * (1 + exposure.Stated.SlopeOn(DayAt(years)));
            return new Spread(factor * rate.Mean, factor * rate.Sd, factor * rate.P05, factor * rate.P95);
        }

        public Func<double, double> FailureProbability(MinimumWall minimum)
        {
            var failure = calm.FailureProbability(minimum);
            return years => Math.Min(1, courses.Sum(one => one.Chance * failure(CalmYears(years, one))));
        }

        public Func<double, double> WallBelow(double years)
        {
            var curves = courses.Select(one => (one.Chance, Below: calm.WallBelow(CalmYears(years, one)))).ToList();
            return mm => Math.Min(1, curves.Sum(one => one.Chance * one.Below(mm)));
        }

        private double DayAt(double years) => Since.DayNumber + years * Years.Days;

        private double CalmYears(double years, Course course)
        {
            var (start, day) = (Since.DayNumber, DayAt(years));
            double Paced(double from) => (day - from) / Years.Days + exposure.Stated.Between(from, day);
            var afterDose = Paced(exposure.Dose.IsNone ? start : Math.Min(day, exposure.Dose.Days[^1]));
            var upsets = Math.Max(
                course.UpsetShare * Paced(start),
                course.Factor * exposure.Dose.Between(start, day) + course.UpsetShare * afterDose
            );
            return years + upsets + exposure.Stated.Between(start, day);
        }

        /// <param name="UpsetShare">What upsets that are not known add to each year.</param>
        private sealed record Course(double Chance, double Factor, double UpsetShare);
    }
}
