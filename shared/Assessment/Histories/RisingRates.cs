using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Histories;

/// <summary>A speed-up is learned for a whole circuit, so steady neighbours would outvote one wall's.</summary>
internal static class RisingRates
{
    private const double LeastRise = 1.4;
    private const double GreatestRise = 2;

    /// <summary>A smaller loss between the last two surveys could be the readings' error.</summary>
    private const double LeastLossMm = 0.8;

    /// <summary>Null unless the last four surveys give three rates, each well above the one before.</summary>
    public static RisingRate? Of(WallLife wall)
    {
        var surveys = new List<Reading>();
        for (var index = wall.Readings.Count - 1; index >= 0 && surveys.Count < 4; index--)
        {
            // Within a day the readings run from thick to thin, so the thinnest is met first.
            var reading = wall.Readings[index].Reading;
            if (surveys is [] || Years.Between(reading.Date, surveys[^1].Date) >= CodeRates.ShortestSpanYears)
            {
                surveys.Add(reading);
            }
        }

        if (
            surveys is not [var latest, var third, var second, var first]
            || third.ThicknessMm - latest.ThicknessMm < LeastLossMm
        )
        {
            return null;
        }

        var (early, middle, late) = (Rate(first, second), Rate(second, third), Rate(third, latest));
        return early > 0 && middle >= LeastRise * early && late >= LeastRise * middle
            ? new RisingRate(
                new LastReading(latest.Date, latest.ThicknessMm),
                Math.Round(late * Math.Min(GreatestRise, late / middle), 6)
            )
            : null;
    }

    private static double Rate(Reading from, Reading to) =>
        (from.ThicknessMm - to.ThicknessMm) / Years.Between(from.Date, to.Date);
}
