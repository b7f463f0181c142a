using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Models.Robust.Learning;

/// <summary>
/// A wall's evidence about its own starting rate, on one fixed ladder of rates. It depends on that wall's readings
/// alone, so the circuit can sum over its own centre and spread without filtering the wall again.
/// </summary>
internal static class RateClasses
{
    /// <summary>The ladder runs from 0.004 to about 7 mm a year.</summary>
    public const int Count = 16;

    /// <summary>Between the logs of neighbouring rates.</summary>
    public const double LogStep = 0.5;

    /// <summary>In mm a year. It stands for every rate down to none.</summary>
    public const double Slowest = 0.004;

    /// <summary>Each class is a normal rate with this standard deviation, as a share of its mean.</summary>
    public const double Width = 0.25;

    /// <summary>The chance of a survey that the plain filter cannot explain, for whatever cause.</summary>
    private const double Odd = 0.03;

    /// <summary>More surveys of one wall than this add little, so a longer record is thinned evenly.</summary>
    private const int EnoughSurveys = 30;

    /// <summary>A class that is this much less likely than the best is followed no further.</summary>
    private const double RuledOut = 1e-9;

    /// <summary>Beyond this miss, the normal density adds next to nothing and is not computed.</summary>
    private const double CertainlyOddSds = 8;

    private static readonly double[] Rates =
    [
        .. Enumerable.Range(0, Count).Select(rung => Slowest * Math.Exp(rung * LogStep)),
    ];

    /// <summary>
    /// Writes the likelihood of each class, scaled so that the largest is 1, and returns the log of that scale.
    /// </summary>
    /// <param name="change">A change of the whole circuit's rate that is taken as certain.</param>
    public static double Likelihoods(
        WallRecord wall,
        Hyperparameters hyperparameters,
        CircuitChange? change,
        Span<double> likelihoods
    )
    {
        var (startMm, startVariance) = hyperparameters.Start(wall);
        Span<WallAndRate> states = stackalloc WallAndRate[Count];
        for (var rung = 0; rung < Count; rung++)
        {
            states[rung] = Installed(rung, startMm, startVariance);
        }

        likelihoods.Fill(1);
        var logScale = 0.0;
        var day = wall.StartDay;

        var stride = 1 + (wall.Surveys.Length - 1) / EnoughSurveys;
        for (var index = 0; index < wall.Surveys.Length; index += stride)
        {
            var survey = wall.Surveys[index];
            var stretch = Between(wall, hyperparameters, change, day, survey.Day);
            var noise = hyperparameters.NoiseUntil(survey);
            var errorVariance = hyperparameters.ErrorVariance(survey);
            var odd = index == 0 ? Odd + Chances.OtherSchedule : Odd;
            var largest = 0.0;
            for (var rung = 0; rung < Count; rung++)
            {
                if (likelihoods[rung] < RuledOut)
                {
                    continue;
                }

                states[rung] = states[rung].After(stretch, noise);
                likelihoods[rung] *= Take(ref states[rung], survey.ThicknessMm, errorVariance, odd);
                largest = Math.Max(largest, likelihoods[rung]);
            }

            TensorPrimitives.Divide(likelihoods, largest, likelihoods);
            logScale += Math.Log(largest);
            day = survey.Day;
        }

        return logScale;
    }

    /// <summary>A new wall in one class.</summary>
    public static WallAndRate Installed(int rung, double startMm, double startVariance)
    {
        var sd = Rates[rung] * (rung == 0 ? 1 : Width);
        return new WallAndRate(startMm, Rates[rung], startVariance, sd * sd, 0);
    }

    /// <summary>
    /// Returns the survey's likelihood. An odd survey leaves the rate alone, and puts the wall in doubt.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Take(ref WallAndRate state, double readingMm, double errorVariance, double oddChance)
    {
        var missMm = readingMm - state.WallMm;
        var variance = state.WallVariance + errorVariance;
        var odd = oddChance * Chances.WrongErrorDensity(missMm);
        var doubted = state with { WallVariance = state.WallVariance + missMm * missMm };
        if (missMm * missMm > CertainlyOddSds * CertainlyOddSds * variance)
        {
            state = doubted;
            return odd;
        }

        var sd = Math.Sqrt(variance);
        var likelihood = odd + (1 - oddChance) * StandardNormal.Density(missMm / sd) / sd;
        state = state.Given(readingMm, errorVariance).MixedWith(doubted, odd / likelihood);
        return likelihood;
    }

    private static Stretch Between(
        WallRecord wall,
        Hyperparameters hyperparameters,
        CircuitChange? change,
        int fromDay,
        int toDay
    )
    {
        var stretch = wall.Between(fromDay, toDay, hyperparameters);
        if (change is not { } known || toDay <= Math.Max(fromDay, known.Day))
        {
            return stretch;
        }

        var shareAfter = Math.Min(1, (double)(toDay - known.Day) / (toDay - fromDay));
        return stretch with { PacedYears = stretch.PacedYears * (1 + shareAfter * (known.Factor - 1)) };
    }
}
